import { and, eq, or, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { type BalanceRow, type PaymentRow, type RollupRow, rollups } from "@/db/schema/payments";
import { firstOfMonth } from "@/lib/core/calendar";
import { type Decimal, decimal, ZERO } from "@/lib/core/document/decimal";
import { signed } from "@/lib/core/document/sign";
import type { Snapshot } from "@/lib/core/document/snapshot";

/** What one document, payment or balance adds to a rollup. */
export type Contribution = Pick<RollupRow, "measure" | "currency" | "day" | "count"> & { amount: Decimal };

/** The day of a balance that never falls due. */
const NEVER = "9999-12-31";

export function revenueOf({ invoice, calculation }: Snapshot): Contribution {
  const amount = signed(invoice.type, calculation.totals.netTotal);
  return {
    measure: "revenue",
    currency: invoice.currency,
    day: firstOfMonth(invoice.issueDate),
    amount,
    count: 1,
  };
}

export function receiptOf({
  currency,
  date,
  amount,
}: Pick<PaymentRow, "currency" | "date" | "amount">): Contribution {
  return { measure: "received", currency, day: firstOfMonth(date), amount: decimal(amount), count: 1 };
}

export function debtOf({ balance, overdueAfter }: BalanceRow, currency: string): Contribution[] {
  const amount = decimal(balance);
  if (amount.eq(ZERO)) return [];
  const measure = amount.gt(ZERO) ? "owed" : "refundable";
  return [{ measure, currency, day: overdueAfter ?? NEVER, amount: amount.abs(), count: 1 }];
}

export function withdrawn(contribution: Contribution): Contribution {
  return { ...contribution, amount: contribution.amount.neg(), count: -contribution.count };
}

function merge(contributions: Contribution[]): Contribution[] {
  const merged = new Map<string, Contribution>();
  for (const part of contributions) {
    const key = `${part.measure} ${part.currency} ${part.day}`;
    const { amount = ZERO, count = 0 } = merged.get(key) ?? {};
    merged.set(key, { ...part, amount: amount.plus(part.amount), count: count + part.count });
  }
  return [...merged.values()];
}

export async function addToRollups(
  tx: Queryable,
  organizationId: string,
  contributions: Contribution[],
): Promise<void> {
  const rows = await tx
    .insert(rollups)
    .values(merge(contributions).map((part) => ({ ...part, organizationId, amount: part.amount.toFixed() })))
    .onConflictDoUpdate({
      target: [rollups.organizationId, rollups.measure, rollups.currency, rollups.day],
      set: {
        amount: sql`${rollups.amount} + excluded.amount`,
        count: sql`${rollups.count} + excluded.count`,
      },
    })
    .returning();

  // A due date whose invoices are all settled is dropped, so the table stays as small as the open debt.
  const emptied = rows
    .filter(({ count }) => count === 0)
    .map(({ measure, currency, day }) =>
      and(eq(rollups.measure, measure), eq(rollups.currency, currency), eq(rollups.day, day)),
    );
  if (emptied.length === 0) return;
  await tx.delete(rollups).where(and(eq(rollups.organizationId, organizationId), or(...emptied)));
}
