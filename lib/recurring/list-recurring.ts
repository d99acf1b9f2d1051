import { and, desc, eq, lt, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { recurringInvoices } from "@/db/schema/getting-paid";
import type { Context } from "@/lib/context";
import { calculate } from "@/lib/document/calculate";
import { type Page, toPage } from "@/lib/paging";
import { statusOf } from "./recurring-row";
import type { Recurring, RecurringQuery } from "./schemas";

export async function findRecurring(
  tx: Queryable,
  where: SQL | undefined,
  limit: number,
): Promise<Recurring[]> {
  const found = await tx
    .select({ row: recurringInvoices, customer: customers.party })
    .from(recurringInvoices)
    .leftJoin(customers, eq(customers.id, sql`${recurringInvoices.content} ->> 'customerId'`))
    .where(where)
    .orderBy(desc(recurringInvoices.id))
    .limit(limit);
  return found.map(({ row, customer }) => {
    const { id, interval, action, startDate, endDate, content } = row;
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
      grossTotal: calculate(content).totals.grossTotal,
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
