import { type Context, within } from "@/lib/context";
import { creditorReferenceFor } from "@/lib/document/creditor-reference";
import type { PaymentDetails } from "@/lib/document/party";
import { ArveError } from "@/lib/errors";
import { createDraft } from "./create-draft";
import { type DraftRow, type IssuedRow, loadInvoice } from "./load-invoice";
import { newDraftSchema, type StoredInvoice } from "./schemas";

/** The account on an issued invoice may have been closed since, so its copy takes the organization's present one. */
function carriedPayment(row: DraftRow | IssuedRow): PaymentDetails | undefined {
  if (row.status === "draft") return row.draft.payment;
  const { payment, issueDate } = row.snapshot.invoice;
  const isGenerated = payment?.reference === creditorReferenceFor(issueDate, row.sequence ?? 0);
  return payment?.reference && !isGenerated ? { reference: payment.reference } : undefined;
}

/** A new draft that sells the same to the same customer, without what was true only of the original's day. */
export function duplicateInvoice(context: Context, id: string): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const row = await loadInvoice(tx, context, id);
    if (row.type !== "invoice")
      throw new ArveError("conflict", "A credit note cannot be duplicated. Draft one from its invoice.");
    const copy = newDraftSchema.strip().parse({
      ...(row.status === "draft" ? row.draft : row.snapshot.invoice),
      ...(row.customerId && { customerId: row.customerId, buyer: undefined }),
      issueDate: undefined,
      dueDate: undefined,
      supplyDate: undefined,
      precedingInvoice: undefined,
      prepaidAmount: undefined,
      roundingAmount: undefined,
      taxCurrency: undefined,
      payment: carriedPayment(row),
    });
    return createDraft(within(context, tx), copy);
  });
}
