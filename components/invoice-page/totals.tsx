import clsx from "clsx";
import type { ReactNode } from "react";
import { decimal, ZERO } from "@/lib/core/document/decimal";
import type { Invoice } from "@/lib/core/document/invoice";
import type { Totals } from "@/lib/core/document/totals";
import { formatAmount, formatMoney, formatVat } from "../format";

type TotalsProps = Pick<Invoice, "type" | "currency"> & { totals: Totals; taxCurrencyCode?: string };

function TotalsRow({
  name,
  strong,
  children,
}: {
  name: ReactNode;
  strong?: boolean;
  children: string;
}): ReactNode {
  return (
    <div
      className={clsx(
        "flex items-baseline justify-between gap-4",
        strong && "mt-1 border-t pt-3 text-base font-semibold",
      )}
    >
      <dt className={clsx(!strong && "text-muted")}>{name}</dt>
      <dd className="figure">{children}</dd>
    </div>
  );
}

export function TotalsTable({ type, currency, totals, taxCurrencyCode }: TotalsProps): ReactNode {
  const write = (amount: string): string => formatAmount(amount, currency);
  const isZero = (amount: string): boolean => decimal(amount).eq(ZERO);
  const unlessZero = (name: string, amount: string, sign: "1" | "-1"): ReactNode =>
    !isZero(amount) && <TotalsRow name={name}>{write(decimal(amount).times(sign).toFixed())}</TotalsRow>;
  const isAdjusted = !isZero(totals.allowanceTotal) || !isZero(totals.chargeTotal);

  return (
    <dl aria-label="Totals" className="grid grid-cols-1 gap-2">
      {isAdjusted && <TotalsRow name="Lines">{write(totals.lineTotal)}</TotalsRow>}
      {unlessZero("Discounts", totals.allowanceTotal, "-1")}
      {unlessZero("Charges", totals.chargeTotal, "1")}
      <TotalsRow name="Total excluding VAT">{write(totals.netTotal)}</TotalsRow>
      {totals.vatBreakdown.map((group) => (
        <TotalsRow
          key={group.category + group.rate}
          name={`${formatVat(group)} on ${write(group.taxableAmount)}`}
        >
          {write(group.vatAmount)}
        </TotalsRow>
      ))}
      {totals.grossTotal !== totals.amountDue && (
        <TotalsRow name="Total">{write(totals.grossTotal)}</TotalsRow>
      )}
      {unlessZero("Paid in advance", totals.prepaidAmount, "-1")}
      {unlessZero("Rounding", totals.roundingAmount, "1")}
      <TotalsRow strong name={type === "invoice" ? "Amount due" : "Amount credited"}>
        {formatMoney(totals.amountDue, currency)}
      </TotalsRow>
      {taxCurrencyCode && totals.vatTotalInTaxCurrency && (
        <TotalsRow name={`VAT in ${taxCurrencyCode}`}>
          {formatMoney(totals.vatTotalInTaxCurrency, taxCurrencyCode)}
        </TotalsRow>
      )}
    </dl>
  );
}
