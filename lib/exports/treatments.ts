import type { Party } from "@/lib/document/party";
import { isIntraEuBusiness } from "@/lib/document/reverse-charge";
import type { Vat } from "@/lib/document/vat";
import { groupKey } from "@/lib/document/vat-groups";
import { countryOfVatId, fullVatId } from "@/lib/document/vat-id";

/** The treatment of a document's cash rounding, which belongs to no VAT group. */
export const ROUNDING = "rounding";

/** The treatments that are not a category and a rate, with their names. */
export const NAMED_TREATMENTS: Record<string, string> = {
  "AE domestic": "Reverse charge, in your own country",
  "AE non-EU": "Reverse charge, outside the EU",
  [ROUNDING]: "Cash rounding",
};

/** What an amount is booked by. A VAT return has a box for each kind of reverse charge, so they are kept apart. */
export function treatmentOf(vat: Vat, { seller, buyer }: { seller: Party; buyer: Party }): string {
  if (vat.category !== "AE" || isIntraEuBusiness(seller, buyer)) return groupKey(vat);
  const registeredIn = countryOfVatId(fullVatId(buyer.vatId, buyer.address.country) ?? "");
  return [buyer.address.country, registeredIn].includes(seller.address.country) ? "AE domestic" : "AE non-EU";
}
