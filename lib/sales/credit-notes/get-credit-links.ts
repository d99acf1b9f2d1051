import { and, eq, sql } from "drizzle-orm";
import { type InvoiceRow, invoices } from "@/db/schema/invoices";
import { balances } from "@/db/schema/payments";
import type { Context } from "@/lib/platform/context";
import { loadInvoice } from "@/lib/sales/invoices/load-invoice";
import { loadBalance } from "@/lib/sales/payments/balances";
import { findCreditedInvoice } from "./credited-invoice";
import type { CreditLink, CreditLinks } from "./schemas";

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
