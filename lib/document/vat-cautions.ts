import type { FieldError } from "@/lib/errors";
import type { InvoiceOrDraft } from "./invoice";
import { vatUses } from "./requirements";
import { isIntraEuBusiness } from "./reverse-charge";
import { rateOf, type Vat } from "./vat";
import { compactId } from "./vat-id";
import { isMemberState, vatRatesOn } from "./vat-rates";

const MOST_CAUTIONS = 3;

function doubtAbout(vat: Vat, { seller, buyer, supplyDate, issueDate }: InvoiceOrDraft): string | undefined {
  const [home, theirs] = [seller.address.country, buyer.address.country];
  if (!isMemberState(home)) return undefined;
  // For goods, Northern Ireland counts as a member state.
  const isIntraEu = isIntraEuBusiness(seller, buyer) || compactId(buyer.vatId ?? "").startsWith("XI");
  if (vat.category === "K" && !isIntraEu)
    return "It has intra-EU goods, but the buyer is not a business in another member state.";
  if (vat.category === "AE" && theirs === home)
    return "It has reverse charge for a buyer in your own country, which applies only in some trades.";
  if (vat.category === "G" && isMemberState(theirs)) return "It has an export, but the buyer is in the EU.";
  const date = supplyDate ?? issueDate;
  const known = vatRatesOn(home, date);
  if (vat.category !== "S" || known.length === 0) return undefined;
  return [...known, ...vatRatesOn(theirs, date)].includes(rateOf(vat))
    ? undefined
    : `${rateOf(vat)}% is not a VAT rate that Arve knows in ${home} on ${date}.`;
}

/** A credit note follows the invoice that it corrects, and so gets none. */
export function vatCautions(invoice: InvoiceOrDraft): FieldError[] {
  if (invoice.type !== "invoice") return [];
  const paths = new Map<string, string>();
  for (const { path, vat } of vatUses(invoice)) {
    const message = doubtAbout(vat, invoice);
    if (message && !paths.has(message)) paths.set(message, path);
  }
  return [...paths].slice(0, MOST_CAUTIONS).map(([message, path]) => ({ path, message }));
}
