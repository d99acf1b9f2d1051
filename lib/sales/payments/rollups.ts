import { and, eq, or, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { type BalanceRow, type PaymentRow, type RollupRow, rollups } from "@/db/schema/payments";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { firstOfMonth } from "@/lib/core/calendar";
import { decimal, type Decimal, sum, ZERO } from "@/lib/core/document/decimal";
import { Money, signed } from "@/lib/core/document/money";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Context } from "@/lib/platform/context";
import type { OverviewFigures } from "./schemas";

// Rollups are running sums by due date or by month, so that the overview need not read the invoices.

/** What one document, payment or balance adds to a rollup. */
export type Contribution = Pick<RollupRow, "measure" | "currency" | "day" | "count"> & { amount: Decimal };

/** Stands for the due date of a balance that has none. */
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

export function oppositeOf(contribution: Contribution): Contribution {
  return { ...contribution, amount: contribution.amount.neg(), count: -contribution.count };
}

function sumPerRollup(contributions: Contribution[]): Contribution[] {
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
    .values(
      sumPerRollup(contributions).map((part) => ({ ...part, organizationId, amount: part.amount.toFixed() })),
    )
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

/** The period of a debt is "overdue" or "current", and that of anything else is its month. */
type RollupSum = Pick<RollupRow, "measure" | "currency" | "amount" | "count"> & { period: string };

function figuresInCurrency(currency: string, figures: RollupSum[]): OverviewFigures["currencies"][number] {
  const money = new Money(currency);
  function tally(measure: RollupSum["measure"], period?: string): { amount: string; count: number } {
    const parts = figures.filter(
      (figure) => figure.measure === measure && (!period || figure.period === period),
    );
    return {
      amount: money.write(sum(parts.map(({ amount }) => decimal(amount)))),
      count: parts.reduce((total, { count }) => total + count, 0),
    };
  }
  const monthly = figures.filter(({ measure }) => measure === "revenue" || measure === "received");
  return {
    currency,
    outstanding: tally("owed"),
    overdue: tally("owed", "overdue"),
    refundable: tally("refundable"),
    paid: tally("received").amount,
    months: [...new Set(monthly.map(({ period }) => period))].sort().map((month) => ({
      month,
      revenue: tally("revenue", month).amount,
      paid: tally("received", month).amount,
    })),
  };
}

/** Reads only the rollups, so it takes no longer for more invoices. The organization's currency comes first. */
export function getOverviewFigures(context: Context): Promise<OverviewFigures> {
  return context.transaction(async (tx) => {
    const organization = await loadOrganization(tx, context);
    const today = todayOf(organization, context);
    const { measure, currency, day, amount, count } = rollups;
    const period = sql<string>`case
      when ${measure} in ('revenue', 'received') then to_char(${day}, 'YYYY-MM')
      when ${day} < ${today} then 'overdue' else 'current' end`.as("period");
    const figures = await tx
      .select({
        measure,
        currency,
        period,
        amount: sql<string>`sum(${amount})`,
        count: sql<number>`sum(${count})::int`,
      })
      .from(rollups)
      .where(eq(rollups.organizationId, context.organizationId))
      .groupBy(measure, currency, sql`period`)
      .orderBy(sql`${currency} <> ${organization.currency}`, currency);

    const currencies = [...new Set(figures.map((figure) => figure.currency))].map((code) =>
      figuresInCurrency(
        code,
        figures.filter((figure) => figure.currency === code),
      ),
    );
    return { today, currencies };
  });
}
