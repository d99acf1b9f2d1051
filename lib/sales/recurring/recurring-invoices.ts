import { and, desc, eq, getTableColumns, lt, sql, type SQL } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { recurringInvoices, type RecurringRow } from "@/db/schema/getting-paid";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { calculate } from "@/lib/core/document/calculate";
import type { InvoiceContent } from "@/lib/core/document/draft";
import { requiredTaxCurrency } from "@/lib/core/document/requirements";
import { fieldError, notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { type Page, toPage } from "@/lib/core/paging";
import type { Context } from "@/lib/platform/context";
import { copyContent } from "@/lib/sales/invoices/copy-invoice";
import { loadInvoice } from "@/lib/sales/invoices/invoice-row";
import {
  enqueueBilling,
  firstPeriodFrom,
  isDueForBilling,
  lockRecurring,
  recurringStatusOf,
  whereRecurring,
} from "./recurring-row";
import type { NewRecurring, Recurring, RecurringChanges, RecurringQuery } from "./schemas";

async function copyRecurringContent(
  tx: Queryable,
  context: Context,
  invoiceId: string,
): Promise<InvoiceContent> {
  const content = await copyContent(tx, context, await loadInvoice(tx, context, invoiceId));
  if (content.type !== "invoice") throw fieldError("invoiceId", "A credit note cannot recur.");
  return content;
}

/** Checks the row that has just been written, and bills it at once if it is due. */
async function finishSaving(
  tx: Queryable,
  context: Context,
  row: RecurringRow,
  action: "created" | "updated",
): Promise<Recurring> {
  const organization = await loadOrganization(tx, context);
  const { content, startDate, endDate } = row;
  if (endDate !== null && endDate < startDate)
    throw fieldError("endDate", "This is before the first invoice.");
  if (
    row.action !== "draft" &&
    requiredTaxCurrency(organization.seller.address.country, content.currency, calculate(content).totals)
  ) {
    throw fieldError(
      "action",
      `VAT in ${content.currency} needs each day's exchange rate, so these can only be drafted.`,
    );
  }
  await recordEvent(tx, context, { action: `recurring.${action}`, subjectId: row.id });
  if (isDueForBilling(row, todayOf(organization, context))) await enqueueBilling(tx, row);
  return onlyRow(await findRecurring(tx, whereRecurring(context, row.id), 1));
}

export function createRecurring(
  context: Context,
  { invoiceId, ...rhythm }: NewRecurring,
): Promise<Recurring> {
  return context.transaction(async (tx) => {
    const content = await copyRecurringContent(tx, context, invoiceId);
    const today = todayOf(await loadOrganization(tx, context), context);
    if (rhythm.startDate < today) throw fieldError("startDate", `This is in the past. Today is ${today}.`);
    const values = {
      id: newId("rec"),
      organizationId: context.organizationId,
      content,
      grossTotal: calculate(content).totals.grossTotal,
      nextDate: rhythm.startDate,
      ...rhythm,
    };
    return finishSaving(
      tx,
      context,
      onlyRow(await tx.insert(recurringInvoices).values(values).returning()),
      "created",
    );
  });
}

export function updateRecurring(
  context: Context,
  id: string,
  { invoiceId, ...changes }: RecurringChanges,
): Promise<Recurring> {
  return context.transaction(async (tx) => {
    const before = await lockRecurring(tx, context, id);
    if (!before) throw notFound("recurring invoice");
    const today = todayOf(await loadOrganization(tx, context), context);
    // Periods that were missed while it was paused or ended are skipped. Those missed in an outage are
    // billed.
    const skipsAhead = recurringStatusOf(before) !== "active" && before.nextDate < today;
    const nextDate = skipsAhead ? firstPeriodFrom(before, today) : before.nextDate;
    const content = invoiceId ? await copyRecurringContent(tx, context, invoiceId) : before.content;
    const after = await tx
      .update(recurringInvoices)
      .set({ ...changes, nextDate, content, grossTotal: calculate(content).totals.grossTotal })
      .where(whereRecurring(context, id))
      .returning();
    return finishSaving(tx, context, onlyRow(after), "updated");
  });
}

/** The invoices that it has made are kept. */
export function deleteRecurring(context: Context, id: string): Promise<void> {
  return context.transaction(async (tx) => {
    const [deleted] = await tx.delete(recurringInvoices).where(whereRecurring(context, id)).returning();
    if (!deleted) throw notFound("recurring invoice");
    await recordEvent(tx, context, { action: "recurring.deleted", subjectId: id });
  });
}

async function findRecurring(tx: Queryable, where: SQL | undefined, limit: number): Promise<Recurring[]> {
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
    const status = recurringStatusOf(row);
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
