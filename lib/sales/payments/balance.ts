import type { InvoiceRow } from "@/db/schema/invoices";
import type { BalanceRow } from "@/db/schema/payments";
import { type Decimal, decimal, ZERO } from "@/lib/core/document/decimal";
import { Money } from "@/lib/core/document/money";
import { signed } from "@/lib/core/document/sign";
import type { BalanceState } from "./schemas";

export type BalancedDocument = Pick<
  InvoiceRow,
  "id" | "organizationId" | "type" | "currency" | "dueDate" | "totals"
>;

interface Movements {
  credited: Decimal;
  paid: Decimal;
}

export const UNTOUCHED: Movements = { credited: ZERO, paid: ZERO };

function stateOf(balance: Decimal, { credited, paid }: Movements): BalanceState {
  const isPaid = paid.gt(ZERO);
  const isCredited = !credited.eq(ZERO);
  if (balance.gt(ZERO)) return isPaid ? "partly_paid" : "open";
  if (balance.lt(ZERO)) return isPaid && !isCredited ? "overpaid" : "refund_due";
  return isCredited && !isPaid ? "credited" : "paid";
}

/** docs/invoice.md states the rules. */
export function balanceOf(document: BalancedDocument, movements: Movements): BalanceRow {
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
    state: stateOf(balance, movements),
    overdueAfter: balance.gt(ZERO) ? document.dueDate : null,
  };
}

/** Such a credit note has moved its whole amount to the invoice, and has no balance left of its own. */
export function appliedBalanceOf(creditNote: BalancedDocument, creditedInvoiceId: string): BalanceRow {
  const credited = signed(creditNote.type, creditNote.totals.amountDue);
  const settled = balanceOf(creditNote, { credited, paid: ZERO });
  return { ...settled, creditedAmount: settled.balance, creditedInvoiceId, state: "applied" };
}

/** Money may go back if it was paid, or if it is owed to the buyer. */
export function refundableOf({ paidAmount, balance }: BalanceRow): Decimal {
  return [decimal(paidAmount), decimal(balance).neg()].reduce((a, b) => (a.gt(b) ? a : b), ZERO);
}
