import clsx from "clsx";
import type { ReactNode } from "react";
import { firstOfMonth } from "@/lib/core/calendar";
import { type Decimal, decimal, HUNDRED, roundedQuotient, sum, ZERO } from "@/lib/core/document/decimal";
import type { Overview } from "@/lib/books/overview/schemas";
import { formatDate, formatMoney } from "../format";
import { Card } from "../ui/card";

type CurrencyOverview = Overview["currencies"][number];

/** The twelve months up to this one, with zero for those in which nothing happened. */
export function lastYearOf({ months }: CurrencyOverview, today: string): CurrencyOverview["months"] {
  return Array.from({ length: 12 }, (_, index) => {
    const key = firstOfMonth(today, { ahead: index - 11 }).slice(0, 7);
    return months.find((known) => known.month === key) ?? { month: key, revenue: "0", paid: "0" };
  });
}

export function RevenueChart({ figures, today }: { figures: CurrencyOverview; today: string }): ReactNode {
  const { currency } = figures;
  const months = lastYearOf(figures, today).map(({ month, revenue }) => ({
    name: formatDate(`${month}-01`).slice(2),
    amount: decimal(revenue),
  }));
  const amounts = months.map(({ amount }) => amount);
  const top = amounts.reduce((a, b) => (a.gt(b) ? a : b), ZERO);
  const bottom = amounts.reduce((a, b) => (a.lt(b) ? a : b), ZERO);
  const share = (length: Decimal): string =>
    top.eq(bottom) ? "0" : `${roundedQuotient(length.times(HUNDRED), top.minus(bottom), 2).toFixed()}%`;
  const money = (amount: Decimal): string => formatMoney(amount.toFixed(), currency);

  return (
    <Card
      title="Revenue by month"
      description={`${money(sum(amounts))} in twelve months, without VAT and less credit notes.`}
    >
      <div>
        <p aria-hidden className="border-b border-dashed pb-1 text-xs text-muted tabular-nums">
          {money(top)}
        </p>
        <ol aria-label={`Revenue in ${currency}`} className="grid grid-cols-12">
          {months.map(({ name, amount }, index) => (
            <li key={name} className="group relative">
              <div className="relative h-48 group-hover:bg-page">
                <div
                  className="absolute inset-x-0 border-t border-edge"
                  style={{ bottom: share(bottom.neg()) }}
                />
                <div
                  className={clsx(
                    "absolute inset-x-[18%]",
                    amount.lt(ZERO) ? "rounded-b bg-danger" : "rounded-t bg-accent",
                  )}
                  style={{
                    height: share(amount.abs()),
                    bottom: share((amount.lt(ZERO) ? amount : ZERO).minus(bottom)),
                  }}
                />
              </div>
              <p aria-hidden className="pt-1.5 text-center text-xs text-muted">
                {name[0]}
                <span className="hidden @md:inline">{name.slice(1, 3)}</span>
              </p>
              <p
                className={clsx(
                  "pointer-events-none absolute top-2 popup px-2 text-xs whitespace-nowrap opacity-0 group-hover:opacity-100",
                  index < 6 ? "start-0" : "end-0",
                )}
              >
                {name}: <strong className="tabular-nums">{money(amount)}</strong>
              </p>
            </li>
          ))}
        </ol>
      </div>
    </Card>
  );
}
