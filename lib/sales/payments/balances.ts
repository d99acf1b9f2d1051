import { and, eq, type SQL } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type BalanceRow, balances, type PaymentRow, payments } from "@/db/schema/payments";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { decimal } from "@/lib/core/document/decimal";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { newId } from "@/lib/core/ids";
import { appliedBalanceOf, type BalancedDocument, balanceOf, UNTOUCHED } from "./balance";
import { addToRollups, type Contribution, debtOf, receiptOf, revenueOf, withdrawn } from "./rollups";

// The only writers of balances, payments and rollups. Each caller holds the lock on the organization,
// so they take turns and cannot deadlock over the rollups.

function whereBalance({ organizationId }: Context, invoiceId: string): SQL | undefined {
  return and(eq(balances.organizationId, organizationId), eq(balances.invoiceId, invoiceId));
}

export async function loadBalance(tx: Queryable, context: Context, invoiceId: string): Promise<BalanceRow> {
  return onlyRow(await tx.select().from(balances).where(whereBalance(context, invoiceId)));
}

async function moveBalance(
  tx: Queryable,
  context: Context,
  document: BalancedDocument,
  { credited = "0", paid = "0" }: { credited?: string; paid?: string },
): Promise<Contribution[]> {
  const before = await loadBalance(tx, context, document.id);
  const after = balanceOf(document, {
    credited: decimal(before.creditedAmount).plus(credited),
    paid: decimal(before.paidAmount).plus(paid),
  });
  await tx.update(balances).set(after).where(whereBalance(context, document.id));
  return [...debtOf(before, document.currency).map(withdrawn), ...debtOf(after, document.currency)];
}

/** Enters a document as it is issued. A credit note for an invoice of ours lowers that invoice's balance. */
export async function enterDocument(
  tx: Queryable,
  context: Context,
  { id, snapshot, credited }: { id: string; snapshot: Snapshot; credited: BalancedDocument | undefined },
): Promise<void> {
  const { organizationId } = context;
  const { type, currency, dueDate = null } = snapshot.invoice;
  const document = { id, organizationId, type, currency, dueDate, totals: snapshot.calculation.totals };
  const opened = credited ? appliedBalanceOf(document, credited.id) : balanceOf(document, UNTOUCHED);
  await tx.insert(balances).values(opened);
  const debt = credited
    ? await moveBalance(tx, context, credited, { credited: document.totals.amountDue })
    : debtOf(opened, currency);
  await addToRollups(tx, organizationId, [revenueOf(snapshot), ...debt]);
  if (!credited) return;
  const details = { number: snapshot.invoice.number, amount: document.totals.amountDue, currency };
  await recordEvent(tx, context, { action: "invoice.credited", subjectId: credited.id, details });
}

export async function enterPayment(
  tx: Queryable,
  context: Context,
  document: BalancedDocument,
  payment: Pick<typeof payments.$inferInsert, "amount" | "date" | "note" | "reversesId">,
): Promise<PaymentRow> {
  const { id: invoiceId, organizationId, currency } = document;
  const values = { id: newId("pay"), organizationId, invoiceId, currency, ...payment };
  const row = onlyRow(await tx.insert(payments).values(values).returning());
  const debt = await moveBalance(tx, context, document, { paid: row.amount });
  await addToRollups(tx, organizationId, [receiptOf(row), ...debt]);
  return row;
}
