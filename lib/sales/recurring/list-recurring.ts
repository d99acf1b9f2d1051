import { and, desc, eq, getTableColumns, lt, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { recurringInvoices } from "@/db/schema/getting-paid";
import type { Context } from "@/lib/platform/context";
import { calculate } from "@/lib/core/document/calculate";
import type { InvoiceContent } from "@/lib/core/document/draft";
import { type Page, toPage } from "@/lib/core/paging";
import { statusOf } from "./recurring-row";
import type { Recurring, RecurringQuery } from "./schemas";

export async function findRecurring(
  tx: Queryable,
  where: SQL | undefined,
  limit: number,
): Promise<Recurring[]> {
  const { content, ...columns } = getTableColumns(recurringInvoices);
  // The lines may be many, and are needed only where the total is not stored.
  const outline = sql<InvoiceContent>`case when ${columns.grossTotal} is null then ${content}::jsonb
    else ${content}::jsonb - 'lines' - 'notes' end`;
  const found = await tx
    .select({ row: columns, content: outline, customer: customers.party })
    .from(recurringInvoices)
    .leftJoin(customers, eq(customers.id, sql`${content} ->> 'customerId'`))
    .where(where)
    .orderBy(desc(recurringInvoices.id))
    .limit(limit);
  return found.map(({ row, content, customer }) => {
    const { id, interval, action, startDate, endDate } = row;
    const status = statusOf(row);
    return {
      id,
      status,
      interval,
      action,
      startDate,
      endDate,
      nextDate: status === "active" ? row.nextDate : null,
      customerId: content.customerId ?? null,
      buyerName: (customer ?? content.buyer)?.name ?? "",
      currency: content.currency,
      grossTotal: row.grossTotal ?? calculate(content).totals.grossTotal,
    };
  });
}

/** Newest first. */
export async function listRecurring(
  context: Context,
  { cursor, limit }: RecurringQuery,
): Promise<Page<Recurring>> {
  const where = and(
    eq(recurringInvoices.organizationId, context.organizationId),
    cursor ? lt(recurringInvoices.id, cursor) : undefined,
  );
  return toPage(await context.transaction((tx) => findRecurring(tx, where, limit + 1)), limit);
}
