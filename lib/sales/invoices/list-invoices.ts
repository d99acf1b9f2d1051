import { and, type Column, desc, eq, getTableColumns, gte, lte, type SQL, sql } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { INVOICE_SORT_KEYS, invoices } from "@/db/schema/invoices";
import { balances } from "@/db/schema/payments";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { fieldError } from "@/lib/core/errors";
import { type Page, toPage } from "@/lib/core/paging";
import type { Context } from "@/lib/platform/context";
import { fold, whereMatchesSearch } from "@/lib/platform/search";
import { settlementOf, wherePaymentStatus } from "@/lib/sales/payments/balances";
import { whereInvoice } from "./invoice-row";
import type { InvoiceQuery, InvoiceSummary } from "./schemas";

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

interface SummaryQuery {
  where: SQL | undefined;
  orderBy: (SQL | Column)[];
  limit: number;
  today: string;
}

export async function selectSummaries(
  tx: Queryable,
  { where, orderBy, limit, today }: SummaryQuery,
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
  const { orderBy, whereAfterCursor } = listOrderOf(query, query.paymentStatus ? balances.invoiceId : id);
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
      await whereMatchesSearch(tx, context, query.search),
      whereAfterCursor,
    );
    return toPage(await selectSummaries(tx, { where, orderBy, limit: query.limit + 1, today }), query.limit);
  });
}

/** The order of a list, and the condition for what follows the cursor in it. The id breaks ties. */
export function listOrderOf(
  { sort, order, cursor }: InvoiceQuery,
  id: Column,
): { orderBy: SQL[]; whereAfterCursor: SQL | undefined } {
  const [direction, beyond] = order === "asc" ? [sql`asc`, sql`>`] : [sql`desc`, sql`<`];
  if (sort === "created") {
    return {
      orderBy: [sql`${id} ${direction}`],
      whereAfterCursor: cursor ? sql`${id} ${beyond} ${cursor}` : undefined,
    };
  }
  const key = INVOICE_SORT_KEYS[sort];
  return {
    orderBy: [sql`${key} ${direction}`, sql`${invoices.id} ${direction}`],
    whereAfterCursor: cursor
      ? sql`(${key}, ${invoices.id}) ${beyond} ((select ${key} from invoices where id = ${cursor}), ${cursor})`
      : undefined,
  };
}

const FEW = 1000;
const SAMPLE = { size: 500, common: 25 };

/** Cheaper than asking the index, which gathers every match before it gives the first. */
async function isCommonLately(tx: Queryable, { organizationId }: Context, search: string): Promise<boolean> {
  const newest = tx
    .select({ searchText: invoices.searchText })
    .from(invoices)
    .where(eq(invoices.organizationId, organizationId))
    .orderBy(desc(invoices.id))
    .limit(SAMPLE.size)
    .as("newest");
  return (await tx.$count(newest, whereMatchesSearch(newest.searchText, search))) >= SAMPLE.common;
}

/**
 * The condition for a search. If few invoices can match, the index names them. If many can, or the words are too
 * short for it, reading the list in order soon fills a page.
 */
export async function whereMatchesSearch(
  tx: Queryable,
  context: Context,
  search = "",
): Promise<SQL | undefined> {
  const holdsEveryWord = whereMatchesSearch(invoices.searchText, search);
  // Row-level security hides the statistics, so Postgres takes any LIKE for rare, and sorts every match.
  // Wrapped like this it takes the search for common, which by then it is.
  const matches = holdsEveryWord && sql`coalesce(${holdsEveryWord}, false)`;
  const words = fold(search).match(/\S{3,}/gu);
  if (!words || (await isCommonLately(tx, context, search))) return matches;
  const { ids } = onlyRow(
    await tx.execute<{ ids: string }>(
      sql`select array(select invoices_with_trigrams(${words.join(" ")}, ${FEW}))::text as ids`,
    ),
  );
  return ids.split(",").length < FEW
    ? and(matches, sql`${invoices.id} = any(${ids}::text::text[])`)
    : matches;
}
