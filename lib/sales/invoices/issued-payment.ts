import type { OrganizationRow } from "@/db/schema/organizations";
import { creditorReferenceFor } from "@/lib/core/document/creditor-reference";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { PaymentDetails } from "@/lib/core/document/party";
import type { PlaceInSeries } from "@/lib/sales/numbering/take-number";

/** An invoice with an account to pay to and no reference gets an RF one, unless the organization wants none. */
export function issuedPayment(
  { creditorReferences }: OrganizationRow,
  { type, payment }: InvoiceOrDraft,
  { year, sequence }: Pick<PlaceInSeries, "year" | "sequence">,
): PaymentDetails | undefined {
  if (!creditorReferences || type !== "invoice" || !payment?.iban || payment.reference) return payment;
  return { ...payment, reference: creditorReferenceFor(year, sequence) };
}
