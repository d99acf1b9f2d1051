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

/** The issued document that a credit note names. Undefined if that was not issued in Arve. */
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

/** An invoice and its issued credit notes. Drafts do not count against what is left to credit. */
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

/** If the company's tax number has changed, the credit note keeps the one that the sale was reported under. */
function sellerOfCredit(present: Party, original: Party): Party {
  const isSame =
    taxIdentityOf(present) === taxIdentityOf(original) &&
    (original.vatId !== undefined || present.registrationId === original.registrationId);
  return isSame ? present : original;
}

/** Fills in what a credit note takes from its invoice, and adds it up against what is left to credit. */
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

const LINK_COLUMNS = {
  id: invoices.id,
  number: invoices.number,
  totals: invoices.totals,
  currency: invoices.currency,
};

function toLink({ id, number, totals, currency }: Pick<InvoiceRow, keyof typeof LINK_COLUMNS>): CreditLink {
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
      .select(LINK_COLUMNS)
      .from(balances)
      .innerJoin(invoices, eq(invoices.id, balances.invoiceId))
      .where(and(eq(balances.organizationId, organizationId), eq(balances.creditedInvoiceId, id)))
      .orderBy(invoices.issuedAt, invoices.id);
    const drafts = await tx
      .select(LINK_COLUMNS)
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
