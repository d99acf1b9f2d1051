import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { balances } from "@/db/schema/payments";
import type { Context } from "@/lib/context";
import type { Draft } from "@/lib/document/draft";
import type { Totals } from "@/lib/document/totals";
import { validationError } from "@/lib/errors";
import { type DraftRow, type IssuedRow, loadIssued } from "@/lib/invoices/load-invoice";
import { excessFaults, mismatchFaults } from "./credit-faults";

/** The document of ours that a credit note names. There is none if its invoice was issued elsewhere. */
export async function findCreditedInvoice(
  tx: Queryable,
  context: Context,
  { type, precedingInvoice }: Draft,
): Promise<IssuedRow | undefined> {
  if (type !== "credit_note" || !precedingInvoice) return undefined;
  const [found] = await tx
    .select({ id: invoices.id })
    .from(invoices)
    .where(
      and(
        eq(invoices.organizationId, context.organizationId),
        eq(invoices.number, precedingInvoice.number.trim()),
      ),
    );
  return found && loadIssued(tx, context, found.id);
}

/** The totals of the invoice's issued credit notes. Drafts reserve nothing. */
export async function loadCredits(tx: Queryable, context: Context, invoiceId: string): Promise<Totals[]> {
  const rows = await tx
    .select({ totals: invoices.totals })
    .from(balances)
    .innerJoin(invoices, eq(invoices.id, balances.invoiceId))
    .where(
      and(eq(balances.organizationId, context.organizationId), eq(balances.creditedInvoiceId, invoiceId)),
    );
  return rows.map(({ totals }) => totals);
}

type Note = Pick<DraftRow, "draft" | "customerId" | "totals">;

export function checkCreditNote(note: Note, invoice: IssuedRow, credits: Totals[]): void {
  const mismatches = mismatchFaults(note, invoice);
  const faults = mismatches.length > 0 ? mismatches : excessFaults(note.totals, credits, invoice);
  if (faults.length > 0) throw validationError(faults);
}

/**
 * For a draft that is being issued, under the lock on the organization: if it corrects an invoice of
 * ours, it takes what it left out from that invoice and is checked against it, however it was drafted.
 */
export async function bindToInvoice(
  tx: Queryable,
  context: Context,
  row: DraftRow,
  today: string,
): Promise<DraftRow & { credited?: IssuedRow }> {
  const credited = await findCreditedInvoice(tx, context, row.draft);
  if (!credited) return row;
  const { number, issueDate, taxCurrency } = credited.snapshot.invoice;
  const draft = {
    ...row.draft,
    issueDate: row.draft.issueDate ?? today,
    precedingInvoice: { number, issueDate: row.draft.precedingInvoice?.issueDate ?? issueDate },
    taxCurrency: row.draft.taxCurrency ?? taxCurrency,
  };
  checkCreditNote({ ...row, draft }, credited, await loadCredits(tx, context, credited.id));
  return { ...row, draft, customerId: credited.customerId, credited };
}
