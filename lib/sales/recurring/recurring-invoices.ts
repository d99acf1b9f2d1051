import { onlyRow, type Queryable } from "@/db/client";
import { type RecurringRow, recurringInvoices } from "@/db/schema/getting-paid";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { calculate } from "@/lib/core/document/calculate";
import { requiredTaxCurrency } from "@/lib/core/document/requirements";
import { fieldError, notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { contentOf } from "@/lib/sales/invoices/copy-invoice";
import { loadInvoice } from "@/lib/sales/invoices/load-invoice";
import type { InvoiceContent } from "@/lib/core/document/draft";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { findRecurring } from "./list-recurring";
import { periodFrom } from "./periods";
import { enqueueBilling, isDue, whereRecurring, lockRecurring, statusOf } from "./recurring-row";
import type { NewRecurring, Recurring, RecurringChanges } from "./schemas";

async function contentFrom(tx: Queryable, context: Context, invoiceId: string): Promise<InvoiceContent> {
  const content = await contentOf(tx, context, await loadInvoice(tx, context, invoiceId));
  if (content.type !== "invoice") throw fieldError("invoiceId", "A credit note cannot recur.");
  return content;
}

/** Checks the row that has just been written, and bills it at once if it is due. */
async function settle(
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
  if (isDue(row, todayOf(organization, context))) await enqueueBilling(tx, row);
  return onlyRow(await findRecurring(tx, whereRecurring(context, row.id), 1));
}

export function createRecurring(
  context: Context,
  { invoiceId, ...rhythm }: NewRecurring,
): Promise<Recurring> {
  return context.transaction(async (tx) => {
    const content = await contentFrom(tx, context, invoiceId);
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
    return settle(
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
    // Time that was spent paused or ended is not billed afterwards, as downtime is.
    const skipsAhead = statusOf(before) !== "active" && before.nextDate < today;
    const nextDate = skipsAhead ? periodFrom(before, today) : before.nextDate;
    const content = invoiceId ? await contentFrom(tx, context, invoiceId) : before.content;
    const after = await tx
      .update(recurringInvoices)
      .set({ ...changes, nextDate, content, grossTotal: calculate(content).totals.grossTotal })
      .where(whereRecurring(context, id))
      .returning();
    return settle(tx, context, onlyRow(after), "updated");
  });
}

/** The invoices that it has made stay. */
export function deleteRecurring(context: Context, id: string): Promise<void> {
  return context.transaction(async (tx) => {
    const [deleted] = await tx.delete(recurringInvoices).where(whereRecurring(context, id)).returning();
    if (!deleted) throw notFound("recurring invoice");
    await recordEvent(tx, context, { action: "recurring.deleted", subjectId: id });
  });
}
