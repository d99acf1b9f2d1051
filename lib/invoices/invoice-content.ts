import { creditorReferenceFor } from "@/lib/document/creditor-reference";
import type { DraftRow, IssuedRow } from "./load-invoice";
import { draftSchema, type InvoiceContent } from "./schemas";

const contentSchema = draftSchema
  .omit({
    issueDate: true,
    dueDate: true,
    supplyDate: true,
    taxCurrency: true,
    prepaidAmount: true,
    roundingAmount: true,
  })
  .strip();

/**
 * What another invoice can take over from this one: nothing that was true only on its day, such as its dates,
 * exchange rate and advance. What issuing filled in, the organization's account and a reference, the copy gets afresh.
 */
export function contentOf(row: DraftRow | IssuedRow): InvoiceContent {
  const { buyer, payment, ...content } = contentSchema.parse(
    row.status === "issued" ? row.snapshot.invoice : row.draft,
  );
  const billed = row.customerId ? { customerId: row.customerId } : { buyer };
  if (row.status === "draft") return { ...content, ...billed, payment };
  const wasGenerated =
    payment?.reference === creditorReferenceFor(row.snapshot.invoice.issueDate, row.sequence ?? 0);
  const reference = wasGenerated ? undefined : payment?.reference;
  const account = row.snapshot.hasOwnAccount ? payment : undefined;
  return { ...content, ...billed, payment: account || reference ? { ...account, reference } : undefined };
}
