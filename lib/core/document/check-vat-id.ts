// stdnum is large. In the browser, import this file only when there is something to check.
import { euVat, stdnum, type Validator } from "stdnum";
import { countryOfVatId, fullVatId } from "./vat-id";

function validatorsOf(country: string): Validator[] {
  const others: Record<string, Validator | undefined> = { GB: stdnum.GB?.vat, NO: stdnum.NO?.mva };
  return euVat[country] ?? [others[country]].filter((validator) => validator !== undefined);
}

/** Whether a VAT number has the right length and check digits. Undefined where we know no check. */
export function isPlausibleVatId(typed: string, addressCountry: string): boolean | undefined {
  const vatId = fullVatId(typed, addressCountry);
  if (vatId === undefined) return undefined;
  const country = countryOfVatId(vatId);
  const validators = validatorsOf(country);
  if (validators.length === 0) return undefined;
  // Switzerland's CHE belongs to the number.
  const number = country === "CH" ? vatId.replace(/\d$/, "$&MWST") : vatId.slice(2);
  return validators.some((validator) => accepts(validator, number));
}

/** Some validators throw at a number that is too short to take apart. */
function accepts(validator: Validator, number: string): boolean {
  try {
    return validator.validate(number).isValid;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}
