"use client";

import clsx from "clsx";
import { Plus } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Overview } from "@/lib/books/overview/schemas";
import { decimal, sum } from "@/lib/core/document/decimal";
import { formatCount, formatMoney } from "../format";
import { Can } from "../shell/can";
import { ButtonLink } from "../ui/button";
import { PageHeader } from "../ui/page-header";
import { lastYearOf, RevenueChart } from "./revenue-chart";
import { Attention, Checklist } from "./to-do-cards";

interface TileAmount {
  currency: string;
  amount: string;
  count?: number;
}

/** A line for each currency, since they are never added together. */
function Tile({
  name,
  query,
  figures,
  alarming,
}: {
  name: string;
  query: string;
  figures: TileAmount[];
  alarming?: boolean;
}): ReactNode {
  return (
    <Link href={`/invoices?${query}`} className="rounded-xl border bg-surface p-4 hover:border-edge sm:p-5">
      <h2 className="font-medium text-muted">{name}</h2>
      {figures.map(({ currency, amount, count }, index) => (
        <p key={currency} className="mt-1 flex flex-wrap items-baseline justify-between gap-x-3">
          <span
            className={clsx(
              "tabular-nums",
              index === 0 && "text-2xl font-semibold tracking-tight",
              alarming && count !== 0 && "text-danger",
            )}
          >
            {formatMoney(amount, currency)}
          </span>
          {count !== undefined && <span className="text-xs text-muted">{formatCount(count, "invoice")}</span>}
        </p>
      ))}
    </Link>
  );
}

export function OverviewView({ overview }: { overview: Overview }): ReactNode {
  const { currencies, today, attention, checklist } = overview;
  const [chosen, choose] = useState<string>();
  const charted = currencies.find(({ currency }) => currency === chosen) ?? currencies[0];
  const paid = currencies.map((figures) => ({
    currency: figures.currency,
    amount: sum(lastYearOf(figures, today).map((month) => decimal(month.paid))).toFixed(),
  }));

  return (
    <>
      <PageHeader title="Overview">
        {currencies.length > 1 && (
          <select
            aria-label="Currency of the chart"
            className="control w-auto"
            value={charted?.currency}
            onChange={(event) => choose(event.target.value)}
          >
            {currencies.map(({ currency }) => (
              <option key={currency}>{currency}</option>
            ))}
          </select>
        )}
        <Can do="write">
          <ButtonLink href="/invoices/new" variant="primary" icon={<Plus />}>
            New invoice
          </ButtonLink>
        </Can>
      </PageHeader>
      {charted ? (
        <div className="grid grid-cols-1 gap-4 md:grid-cols-3">
          <Tile
            name="Outstanding"
            query="paymentStatus=unpaid"
            figures={currencies.map(({ currency, outstanding }) => ({ currency, ...outstanding }))}
          />
          <Tile
            name="Overdue"
            query="paymentStatus=overdue"
            alarming
            figures={currencies.map(({ currency, overdue }) => ({ currency, ...overdue }))}
          />
          <Tile name="Paid in twelve months" query="paymentStatus=paid" figures={paid} />
          <div className="grid grid-cols-1 md:col-span-2">
            <RevenueChart figures={charted} today={today} />
          </div>
          <Attention attention={attention} />
        </div>
      ) : (
        <Checklist done={checklist} />
      )}
    </>
  );
}
