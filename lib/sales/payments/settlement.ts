import { and, eq, gte, inArray, isNull, lt, or, type SQL } from "drizzle-orm";
import { type BalanceRow, balances } from "@/db/schema/payments";
import type { PaymentStatus, Settlement } from "./schemas";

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

/** The same rule, for a query that joins `balances`. */
export function wherePaymentStatus(status: PaymentStatus | "unpaid", today: string): SQL | undefined {
  if (status === "unpaid") return inArray(balances.state, ["open", "partly_paid"]);
  if (status === "overdue") return lt(balances.overdueAfter, today);
  return and(
    eq(balances.state, status),
    or(isNull(balances.overdueAfter), gte(balances.overdueAfter, today)),
  );
}
