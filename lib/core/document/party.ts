import { electronicFormatIBAN, isValidBIC, isValidIBAN } from "ibantools";
import { z } from "zod";
import { electronicAddressField } from "./electronic-address";
import { countryField, emailField, isBlank, optional, text, withDefault } from "./fields";

/** Other systems export an empty second line. */
function withoutBlanks(lines: unknown): unknown {
  return Array.isArray(lines) ? lines.filter((line) => !isBlank(line)) : lines;
}

/** The street and city are optional here: only issuing requires a full address. */
export const addressSchema = z.strictObject({
  lines: withDefault(z.preprocess(withoutBlanks, z.array(text(500)).max(10)), []),
  postalCode: optional(text(40)),
  city: optional(text(200)),
  region: optional(text(200)),
  country: countryField,
});

export const partySchema = z.strictObject({
  name: text(1000),
  vatId: optional(text(60)),
  registrationId: optional(text(100)),
  electronicAddress: optional(electronicAddressField),
  email: optional(emailField),
  phone: optional(text(100)),
  contactName: optional(text(500)),
  address: addressSchema,
});

export const paymentSchema = z.strictObject({
  iban: optional(
    z
      .string()
      .max(64)
      .overwrite((iban) => electronicFormatIBAN(iban.replace(/\s/g, "")) ?? iban)
      .refine((iban) => isValidIBAN(iban), "This is not a valid IBAN. Check it for a slip."),
  ),
  bic: optional(
    z.string().trim().toUpperCase().refine(isValidBIC, "This must be a BIC of 8 or 11 characters."),
  ),
  reference: optional(text(140)),
});

export type Address = z.output<typeof addressSchema>;
export type Party = z.output<typeof partySchema>;
export type PaymentDetails = z.output<typeof paymentSchema>;
