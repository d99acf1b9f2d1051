import { and, desc, eq, getTableColumns, gte, lt, lte } from "drizzle-orm";
import { invoices } from "@/db/schema/invoices";
import { balances } from "@/db/schema/payments";
import type { Context } from "@/lib/context";
import { loadOrganization, todayOf } from "@/lib/organizations/load-organization";
import { type Page, toPage } from "@/lib/paging";
import { hasPaymentStatus, settlementOf } from "@/lib/payments/settlement";
import { matchesSearch } from "@/lib/search";
import type { InvoiceQuery, InvoiceSummary } from "./schemas";

const {
  id,
  status,
  type,
  number,
  customerId,
  issueDate,
  dueDate,
  currency,
  buyer,
  totals,
  createdAt,
  issuedAt,
} = getTableColumns(invoices);

/** Newest first. */
export async function listInvoices(context: Context, query: InvoiceQuery): Promise<Page<InvoiceSummary>> {
  // A page is found through the index of the table that the filter is on.
  const position = query.paymentStatus ? balances.invoiceId : id;
  const { rows, today } = await context.transaction(async (tx) => {
    const today = todayOf(await loadOrganization(tx, context), context);
    const rows = await tx
      .select({
        id,
        status,
        type,
        number,
        customerId,
        issueDate,
        dueDate,
        currency,
        buyer,
        totals,
        createdAt,
        issuedAt,
        balance: balances,
      })
      .from(invoices)
      .leftJoin(
        balances,
        and(eq(balances.organizationId, invoices.organizationId), eq(balances.invoiceId, id)),
      )
      .where(
        and(
          eq(invoices.organizationId, context.organizationId),
          query.status && eq(status, query.status),
          query.paymentStatus && hasPaymentStatus(query.paymentStatus, today),
          query.type && eq(type, query.type),
          query.customerId ? eq(customerId, query.customerId) : undefined,
          query.currency ? eq(currency, query.currency) : undefined,
          query.from ? gte(issueDate, query.from) : undefined,
          query.to ? lte(issueDate, query.to) : undefined,
          query.cursor ? lt(position, query.cursor) : undefined,
          matchesSearch(invoices.searchText, query.search),
        ),
      )
      .orderBy(desc(position))
      .limit(query.limit + 1);
    return { rows, today };
  });
  const summaries = rows.map((row) => ({
    ...row,
    ...settlementOf(row.balance, today),
    issueDate: row.issueDate ?? undefined,
    dueDate: row.dueDate ?? undefined,
    createdAt: row.createdAt.toISOString(),
    issuedAt: row.issuedAt?.toISOString() ?? null,
  }));
  return toPage(summaries, query.limit);
}
