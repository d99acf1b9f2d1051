import { and, eq, gte, inArray, isNull, lt, or, type SQL } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import type { InvoiceRow } from "@/db/schema/invoices";
import { type BalanceRow, balances, type PaymentRow, payments } from "@/db/schema/payments";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { type Decimal, decimal, ZERO } from "@/lib/core/document/decimal";
import { Money, signed } from "@/lib/core/document/money";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { BalanceState, PaymentStatus } from "@/lib/core/enums";
import { newId } from "@/lib/core/ids";
import type { Context } from "@/lib/platform/context";
import { addToRollups, type Contribution, debtOf, oppositeOf, receiptOf, revenueOf } from "./rollups";
import type { Settlement } from "./schemas";

// What each issued document still owes. `bookDocument` and `bookPayment` are the only writers of balances, payments
// and rollups. Their callers hold the lock on the organization, so they cannot deadlock over the rollups.

export type BalancedDocument = Pick<
  InvoiceRow,
  "id" | "organizationId" | "type" | "currency" | "dueDate" | "totals"
>;

interface BalanceMovements {
  credited: Decimal;
  paid: Decimal;
}

const NO_MOVEMENTS: BalanceMovements = { credited: ZERO, paid: ZERO };

function balanceStateOf(balance: Decimal, { credited, paid }: BalanceMovements): BalanceState {
  const isPaid = paid.gt(ZERO);
  const isCredited = !credited.eq(ZERO);
  if (balance.gt(ZERO)) return isPaid ? "partly_paid" : "open";
  if (balance.lt(ZERO)) return isPaid && !isCredited ? "overpaid" : "refund_due";
  return isCredited && !isPaid ? "credited" : "paid";
}

/** The amount due, less what is credited and paid. docs/invoice.md states the rules. */
export function balanceOf(document: BalancedDocument, movements: BalanceMovements): BalanceRow {
  const money = new Money(document.currency);
  const balance = signed(document.type, document.totals.amountDue)
    .minus(movements.credited)
    .minus(movements.paid);
  return {
    invoiceId: document.id,
    organizationId: document.organizationId,
    creditedInvoiceId: null,
    creditedAmount: money.write(movements.credited),
    paidAmount: money.write(movements.paid),
    balance: money.write(balance),
    state: balanceStateOf(balance, movements),
    overdueAfter: balance.gt(ZERO) ? document.dueDate : null,
  };
}

/** A credit note for an invoice of ours moves its whole amount to that invoice, and has no balance of its own. */
export function appliedBalanceOf(creditNote: BalancedDocument, creditedInvoiceId: string): BalanceRow {
  const credited = signed(creditNote.type, creditNote.totals.amountDue);
  const settled = balanceOf(creditNote, { credited, paid: ZERO });
  return { ...settled, creditedAmount: settled.balance, creditedInvoiceId, state: "applied" };
}

/** The most that can be refunded: what was paid, or what is owed to the buyer if that is more. */
export function refundableOf({ paidAmount, balance }: BalanceRow): Decimal {
  return [decimal(paidAmount), decimal(balance).neg()].reduce((a, b) => (a.gt(b) ? a : b), ZERO);
}

/** A draft has no balance. An invoice is overdue from the day after its due date. */
export function settlementOf(row: BalanceRow | null, today: string): Settlement {
  return {
    paymentStatus: row?.overdueAfter && row.overdueAfter < today ? "overdue" : (row?.state ?? null),
    balance: row?.balance ?? null,
    paidAmount: row?.paidAmount ?? null,
    creditedAmount: row?.creditedAmount ?? null,
    creditedInvoiceId: row?.creditedInvoiceId ?? null,
  };
}

/** The rule of `settlementOf` in SQL, for a query that joins `balances`. */
export function wherePaymentStatus(status: PaymentStatus | "unpaid", today: string): SQL | undefined {
  if (status === "unpaid") return inArray(balances.state, ["open", "partly_paid"]);
  if (status === "overdue") return lt(balances.overdueAfter, today);
  return and(
    eq(balances.state, status),
    or(isNull(balances.overdueAfter), gte(balances.overdueAfter, today)),
  );
}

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
  return [...debtOf(before, document.currency).map(oppositeOf), ...debtOf(after, document.currency)];
}

/** Opens the balance of a document that is being issued. A credit note lowers the balance of its invoice. */
export async function bookDocument(
  tx: Queryable,
  context: Context,
  { id, snapshot, credited }: { id: string; snapshot: Snapshot; credited: BalancedDocument | undefined },
): Promise<BalanceRow> {
  const { organizationId } = context;
  const { type, currency, dueDate = null } = snapshot.invoice;
  const document = { id, organizationId, type, currency, dueDate, totals: snapshot.calculation.totals };
  const opened = credited ? appliedBalanceOf(document, credited.id) : balanceOf(document, NO_MOVEMENTS);
  await tx.insert(balances).values(opened);
  const debt = credited
    ? await moveBalance(tx, context, credited, { credited: document.totals.amountDue })
    : debtOf(opened, currency);
  await addToRollups(tx, organizationId, [revenueOf(snapshot), ...debt]);
  if (credited) {
    const details = { number: snapshot.invoice.number, amount: document.totals.amountDue, currency };
    await recordEvent(tx, context, { action: "invoice.credited", subjectId: credited.id, details });
  }
  return opened;
}

export async function bookPayment(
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
