import { type Context, within } from "@/lib/platform/context";
import { type Draft, draftSchema } from "@/lib/core/document/draft";
import { parseStored } from "@/lib/core/document/fields";
import { checkSize } from "@/lib/core/document/size";
import { ArveError, validationError } from "@/lib/core/errors";
import { chooseBuyer } from "@/lib/sales/invoices/drafts/choose-buyer";
import { insertDraft } from "@/lib/sales/invoices/drafts";
import { loadIssued } from "@/lib/sales/invoices/load-invoice";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { creditContent } from "./credit-content";
import { taxIdentityOf } from "./credit-faults";
import { applyToInvoice, creditNoteFaults, withCredits } from "./credited-invoice";
import type { NewCreditNote } from "./schemas";

// How the invoice was to be paid does not carry over. An advance is then owed back like any payment.
const NOT_INHERITED = {
  dueDate: undefined,
  payment: undefined,
  prepaidAmount: undefined,
  roundTo: undefined,
  roundingAmount: undefined,
};

/** The checks here only refuse early. Those that count are made again when the draft is issued. */
export function draftCreditNote(
  context: Context,
  invoiceId: string,
  request: NewCreditNote,
): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const row = await loadIssued(tx, context, invoiceId);
    const { snapshot, customerId } = row;
    const { type, number, issueDate, seller } = snapshot.invoice;
    if (type === "credit_note") throw new ArveError("conflict", `${number} is itself a credit note.`);

    const credited = await withCredits(tx, row);
    const credits = credited.credits.map(({ totals }) => totals);
    const draft: Draft = {
      ...parseStored(draftSchema.strip(), snapshot.invoice),
      ...NOT_INHERITED,
      ...creditContent(snapshot, credits, request),
      type: "credit_note",
      precedingInvoice: { number, issueDate },
      issueDate: request.issueDate,
      notes: request.notes,
    };
    if (request.lines) checkSize(draft);
    const note = { ...draft, number: null, seller, issueDate: draft.issueDate ?? issueDate };
    const faults = creditNoteFaults(applyToInvoice(note, credited), customerId, credited);
    if (faults.length > 0) throw validationError(faults);

    // The customer's present details are used, unless they would move the sale to another VAT number or country.
    const present = await chooseBuyer(tx, context, { customerId });
    const isSame = customerId && present && taxIdentityOf(present) === taxIdentityOf(draft.buyer);
    return insertDraft(within(context, tx), isSame ? { ...draft, customerId, buyer: undefined } : draft);
  });
}
