import type { Party } from "@/lib/document/party";
import { isIntraEuBusiness } from "@/lib/document/reverse-charge";
import type { Vat } from "@/lib/document/vat";
import { groupKey } from "@/lib/document/vat-groups";
import { countryOfVatId, fullVatId } from "@/lib/document/vat-id";

/** What an amount is booked by. A VAT return has a box for each kind of reverse charge, so they are kept apart. */
export function treatmentOf(vat: Vat, { seller, buyer }: { seller: Party; buyer: Party }): string {
  if (vat.category !== "AE" || isIntraEuBusiness(seller, buyer)) return groupKey(vat);
  const registeredIn = countryOfVatId(fullVatId(buyer.vatId, buyer.address.country) ?? "");
  return [buyer.address.country, registeredIn].includes(seller.address.country) ? "AE domestic" : "AE non-EU";
}
