import { and, type Column, desc, eq, gte, lte, type SQL, sql } from "drizzle-orm";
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

const SUMMARY_COLUMNS = {
  id: invoices.id,
  status: invoices.status,
  version: invoices.version,
  type: invoices.type,
  number: invoices.number,
  customerId: invoices.customerId,
  issueDate: invoices.issueDate,
  dueDate: invoices.dueDate,
  currency: invoices.currency,
  buyer: invoices.buyer,
  totals: invoices.totals,
  createdAt: invoices.createdAt,
  issuedAt: invoices.issuedAt,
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
    .select({ ...SUMMARY_COLUMNS, balance: balances })
    .from(invoices)
    .leftJoin(
      balances,
      and(eq(balances.organizationId, invoices.organizationId), eq(balances.invoiceId, invoices.id)),
    )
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
  // Order by the id in the table that the filter is on, so that one index serves both.
  const { orderBy, whereAfterCursor } = listOrderOf(
    query,
    query.paymentStatus ? balances.invoiceId : invoices.id,
  );
  return context.transaction(async (tx) => {
    // Other orders read the sort key from the cursor's row. If that is gone, the list would seem to have
    // ended.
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
      query.status && eq(invoices.status, query.status),
      query.paymentStatus && wherePaymentStatus(query.paymentStatus, today),
      query.type && eq(invoices.type, query.type),
      query.customerId ? eq(invoices.customerId, query.customerId) : undefined,
      query.currency ? eq(invoices.currency, query.currency) : undefined,
      query.from ? gte(invoices.issueDate, query.from) : undefined,
      query.to ? lte(invoices.issueDate, query.to) : undefined,
      await whereInvoiceMatches(tx, context, query.search),
      whereAfterCursor,
    );
    return toPage(await selectSummaries(tx, { where, orderBy, limit: query.limit + 1, today }), query.limit);
  });
}

/** The order of a list, and the condition for what follows the cursor in it. The id breaks ties. */
function listOrderOf(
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

const MOST_IDS_FROM_INDEX = 1000;
const SAMPLE = { size: 500, common: 25 };

/**
 * Whether many of the newest invoices match. The trigram index is slow for a common word, since it gathers
 * every match before it returns the first.
 */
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
 * If few invoices can match, the trigram index finds their ids. If many can, or the words are too short for
 * the index, reading the list in order soon fills a page.
 */
async function whereInvoiceMatches(tx: Queryable, context: Context, search = ""): Promise<SQL | undefined> {
  const whereEveryWord = whereMatchesSearch(invoices.searchText, search);
  // Row-level security hides the statistics, so Postgres assumes that a LIKE matches few rows, and sorts them
  // all. Inside coalesce it assumes that many match, and reads the list in order.
  const whereMatches = whereEveryWord && sql`coalesce(${whereEveryWord}, false)`;
  const words = fold(search).match(/\S{3,}/gu);
  if (!words || (await isCommonLately(tx, context, search))) return whereMatches;
  const { ids } = onlyRow(
    await tx.execute<{ ids: string }>(
      sql`select array(select invoices_with_trigrams(${words.join(" ")}, ${MOST_IDS_FROM_INDEX}))::text as ids`,
    ),
  );
  return ids.split(",").length < MOST_IDS_FROM_INDEX
    ? and(whereMatches, sql`${invoices.id} = any(${ids}::text::text[])`)
    : whereMatches;
}
