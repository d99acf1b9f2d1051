import type { OrganizationRow } from "@/db/schema/organizations";
import { creditorReferenceFor } from "@/lib/document/creditor-reference";
import type { InvoiceOrDraft } from "@/lib/document/invoice";
import type { PaymentDetails } from "@/lib/document/party";
import type { PlaceInSeries } from "@/lib/numbering/take-number";

/** An invoice with an account to pay to and no reference gets an RF one, unless the organization wants none. */
export function issuedPayment(
  { creditorReferences }: OrganizationRow,
  { type, payment }: InvoiceOrDraft,
  { year, sequence }: Pick<PlaceInSeries, "year" | "sequence">,
): PaymentDetails | undefined {
  if (!creditorReferences || type !== "invoice" || !payment?.iban || payment.reference) return payment;
  return { ...payment, reference: creditorReferenceFor(year, sequence) };
}
