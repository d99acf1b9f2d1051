import { eq, sql } from "drizzle-orm";
import { type RollupRow, rollups } from "@/db/schema/payments";
import type { Context } from "@/lib/platform/context";
import { decimal, sum } from "@/lib/core/document/decimal";
import { Money } from "@/lib/core/document/money";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import type { OverviewFigures } from "./schemas";

/** The period of a debt is "overdue" or "current", and that of anything else is its month. */
type Figure = Pick<RollupRow, "measure" | "currency" | "amount" | "count"> & { period: string };

function summarize(currency: string, figures: Figure[]): OverviewFigures["currencies"][number] {
  const money = new Money(currency);
  function tally(measure: Figure["measure"], period?: string): { amount: string; count: number } {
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
      summarize(
        code,
        figures.filter((figure) => figure.currency === code),
      ),
    );
    return { today, currencies };
  });
}
