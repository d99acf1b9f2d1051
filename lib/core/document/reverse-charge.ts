import type { Party } from "./party";
import { countryOfVatId, fullVatId } from "./vat-id";
import { isMemberState } from "./vat-rates";

/** Whether the buyer is a business in another member state, which usually accounts for the VAT itself. */
export function isIntraEuBusiness(seller: Party, buyer: Party): boolean {
  const home = seller.address.country;
  const vatId = fullVatId(buyer.vatId, buyer.address.country);
  if (!isMemberState(home) || !seller.vatId || !vatId) return false;
  return [buyer.address.country, countryOfVatId(vatId)].every(
    (country) => country !== home && isMemberState(country),
  );
}
