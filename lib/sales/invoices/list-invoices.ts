import { and, type Column, eq, getTableColumns, gte, lte, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { balances } from "@/db/schema/payments";
import type { Context } from "@/lib/platform/context";
import { fieldError } from "@/lib/core/errors";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { type Page, toPage } from "@/lib/core/paging";
import { wherePaymentStatus, settlementOf } from "@/lib/sales/payments/settlement";
import { orderOf } from "./list-order";
import { whereInvoice } from "./load-invoice";
import type { InvoiceQuery, InvoiceSummary } from "./schemas";
import { searchInvoices } from "./search-invoices";

const {
  id,
  status,
  version,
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
const LISTED = {
  id,
  status,
  version,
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
};

interface Selection {
  where: SQL | undefined;
  orderBy: (SQL | Column)[];
  limit: number;
  today: string;
}

export async function selectSummaries(
  tx: Queryable,
  { where, orderBy, limit, today }: Selection,
): Promise<InvoiceSummary[]> {
  const rows = await tx
    .select({ ...LISTED, balance: balances })
    .from(invoices)
    .leftJoin(balances, and(eq(balances.organizationId, invoices.organizationId), eq(balances.invoiceId, id)))
    .where(where)
    .orderBy(sql.join(orderBy, sql`, `))
    .limit(limit);
  return rows.map((row) => ({
    ...row,
    ...settlementOf(row.balance, today),
    issueDate: row.issueDate ?? undefined,
    dueDate: row.dueDate ?? undefined,
    createdAt: row.createdAt.toISOString(),
    issuedAt: row.issuedAt?.toISOString() ?? null,
  }));
}

export function listInvoices(context: Context, query: InvoiceQuery): Promise<Page<InvoiceSummary>> {
  // A page is found through the index of the table that the filter is on.
  const { orderBy, afterCursor } = orderOf(query, query.paymentStatus ? balances.invoiceId : id);
  return context.transaction(async (tx) => {
    // In any other order a page begins at its cursor's row, and without that the list would seem to have ended.
    if (
      query.cursor &&
      query.sort !== "created" &&
      !(await tx.$count(invoices, whereInvoice(context, query.cursor)))
    )
      throw fieldError(
        "cursor",
        "The page before ended in a draft that has since been deleted. Start the list again.",
      );
    const today = todayOf(await loadOrganization(tx, context), context);
    const where = and(
      eq(invoices.organizationId, context.organizationId),
      query.status && eq(status, query.status),
      query.paymentStatus && wherePaymentStatus(query.paymentStatus, today),
      query.type && eq(type, query.type),
      query.customerId ? eq(customerId, query.customerId) : undefined,
      query.currency ? eq(currency, query.currency) : undefined,
      query.from ? gte(issueDate, query.from) : undefined,
      query.to ? lte(issueDate, query.to) : undefined,
      await searchInvoices(tx, context, query.search),
      afterCursor,
    );
    return toPage(await selectSummaries(tx, { where, orderBy, limit: query.limit + 1, today }), query.limit);
  });
}
