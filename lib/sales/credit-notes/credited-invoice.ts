import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { type InvoiceRow, invoices } from "@/db/schema/invoices";
import { balances } from "@/db/schema/payments";
import type { Draft } from "@/lib/core/document/draft";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Party } from "@/lib/core/document/party";
import { type Snapshot, takeSnapshot } from "@/lib/core/document/snapshot";
import type { FieldError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { type IssuedRow, loadInvoice, loadIssued } from "@/lib/sales/invoices/invoice-row";
import { loadBalance } from "@/lib/sales/payments/balances";
import { calculateCredit, type EarlierCredit } from "./calculate-credit";
import { excessFaults, mismatchFaults, taxIdentityOf } from "./credit-faults";
import type { CreditLink, CreditLinks } from "./schemas";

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

/** An invoice, and the credit notes that are issued for it so far. Drafts reserve nothing. */
export interface CreditedInvoice {
  invoice: IssuedRow;
  credits: EarlierCredit[];
}

export async function loadCredits(tx: Queryable, invoice: IssuedRow): Promise<CreditedInvoice> {
  const credits = await tx
    .select({
      totals: invoices.totals,
      unroundedNets: sql<EarlierCredit["unroundedNets"]>`${invoices.snapshot} -> 'unroundedNets'`,
    })
    .from(balances)
    .innerJoin(invoices, eq(invoices.id, balances.invoiceId))
    .where(
      and(eq(balances.organizationId, invoice.organizationId), eq(balances.creditedInvoiceId, invoice.id)),
    );
  return { invoice, credits };
}

/** A sale is cancelled only under the tax number that it was reported under, whatever the company has now. */
function sellerOfCredit(present: Party, original: Party): Party {
  const isSame =
    taxIdentityOf(present) === taxIdentityOf(original) &&
    (original.vatId !== undefined || present.registrationId === original.registrationId);
  return isSame ? present : original;
}

/** The credit note with what it takes from its invoice, however it was drafted. */
export function completeCreditNote(
  note: InvoiceOrDraft,
  { invoice, credits }: CreditedInvoice,
): Snapshot<InvoiceOrDraft> {
  const { number, issueDate, taxCurrency, seller } = invoice.snapshot.invoice;
  const completed = {
    ...note,
    seller: sellerOfCredit(note.seller, seller),
    precedingInvoice: { number, issueDate: note.precedingInvoice?.issueDate ?? issueDate },
    taxCurrency: note.taxCurrency ?? taxCurrency,
  };
  // A note in another currency is refused at finalizing. Until then it is added up by itself.
  if (note.currency !== invoice.currency) return takeSnapshot(completed);
  return calculateCredit(completed, invoice.snapshot, credits);
}

export function creditNoteFaults(
  { invoice: draft, calculation }: Snapshot<InvoiceOrDraft>,
  customerId: string | null,
  { invoice, credits }: CreditedInvoice,
): FieldError[] {
  const mismatches = mismatchFaults({ draft, customerId }, invoice);
  if (mismatches.length > 0) return mismatches;
  return excessFaults(
    calculation.totals,
    credits.map(({ totals }) => totals),
    invoice,
  );
}

const LINKED = {
  id: invoices.id,
  number: invoices.number,
  totals: invoices.totals,
  currency: invoices.currency,
};

function toLink({ id, number, totals, currency }: Pick<InvoiceRow, keyof typeof LINKED>): CreditLink {
  return { id, number, amountDue: totals.amountDue, currency };
}

/** The invoice that a credit note corrects, or an invoice's credit notes, with drafts last. */
export function getCreditLinks(context: Context, id: string): Promise<CreditLinks> {
  const { organizationId } = context;
  return context.transaction(async (tx) => {
    const row = await loadInvoice(tx, context, id);
    if (row.status === "draft") {
      const credited = await findCreditedInvoice(tx, context, row.draft);
      return { creditedInvoice: credited ? toLink(credited) : null, creditNotes: [] };
    }
    const { creditedInvoiceId } = await loadBalance(tx, context, id);
    if (creditedInvoiceId) {
      return { creditedInvoice: toLink(await loadInvoice(tx, context, creditedInvoiceId)), creditNotes: [] };
    }

    const issued = await tx
      .select(LINKED)
      .from(balances)
      .innerJoin(invoices, eq(invoices.id, balances.invoiceId))
      .where(and(eq(balances.organizationId, organizationId), eq(balances.creditedInvoiceId, id)))
      .orderBy(invoices.issuedAt, invoices.id);
    const drafts = await tx
      .select(LINKED)
      .from(invoices)
      .where(
        and(
          eq(invoices.organizationId, organizationId),
          eq(invoices.status, "draft"),
          eq(invoices.type, "credit_note"),
          sql`trim(${invoices.draft} -> 'precedingInvoice' ->> 'number') = ${row.number}`,
        ),
      )
      .orderBy(invoices.id);
    return { creditedInvoice: null, creditNotes: [...issued, ...drafts].map(toLink) };
  });
}
