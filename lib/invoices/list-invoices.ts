import { and, desc, eq, getTableColumns, gte, lt, lte } from "drizzle-orm";
import { invoices } from "@/db/schema/invoices";
import type { Context } from "@/lib/context";
import { type Page, toPage } from "@/lib/paging";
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
  const rows = await context.transaction((tx) =>
    tx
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
      })
      .from(invoices)
      .where(
        and(
          eq(invoices.organizationId, context.organizationId),
          query.status && eq(status, query.status),
          query.type && eq(type, query.type),
          query.customerId ? eq(customerId, query.customerId) : undefined,
          query.currency ? eq(currency, query.currency) : undefined,
          query.from ? gte(issueDate, query.from) : undefined,
          query.to ? lte(issueDate, query.to) : undefined,
          query.cursor ? lt(id, query.cursor) : undefined,
          matchesSearch(invoices.searchText, query.search),
        ),
      )
      .orderBy(desc(id))
      .limit(query.limit + 1),
  );
  const summaries = rows.map((row) => ({
    ...row,
    issueDate: row.issueDate ?? undefined,
    dueDate: row.dueDate ?? undefined,
    createdAt: row.createdAt.toISOString(),
    issuedAt: row.issuedAt?.toISOString() ?? null,
  }));
  return toPage(summaries, query.limit);
}
