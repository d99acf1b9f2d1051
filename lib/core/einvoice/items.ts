import { type Decimal, decimal, HUNDRED, roundedQuotient, ZERO } from "@/lib/core/document/decimal";
import type { Invoice, Line, LineAdjustment } from "@/lib/core/document/invoice";
import { Money } from "@/lib/core/document/money";
import { quantityTimesPrice, netPrice, paired } from "@/lib/core/document/net-amounts";
import type { Calculation, LineAmounts } from "@/lib/core/document/totals";
import { rateOf, type Vat, type VatCategory } from "@/lib/core/document/vat";
import { groupByVat, groupKey } from "@/lib/core/document/vat-groups";
import { labelsFor } from "@/lib/core/i18n/labels";

export interface TaxCategory {
  category: VatCategory;
  /** Category O has none. */
  rate?: string;
}

export interface AllowanceCharge {
  isCharge: boolean;
  amount: string;
  reason: string;
  percentage?: { percent: string; baseAmount: string };
  /** Only for one on the whole document. One on a line has the line's VAT category. */
  tax?: TaxCategory;
}

export interface EInvoiceLine extends Pick<Line, "description" | "detail" | "quantity" | "unit"> {
  id: string;
  /** Without VAT, and never negative. */
  price: string;
  baseQuantity?: string;
  tax: TaxCategory;
  adjustments: AllowanceCharge[];
  amount: string;
}

const KINDS = ["allowances", "charges"] as const;

function taxOf(vat: Vat): TaxCategory {
  return { category: vat.category, rate: vat.category === "O" ? undefined : rateOf(vat) };
}

function allowanceCharge(
  { locale }: Invoice,
  kind: (typeof KINDS)[number],
  { percent, reason }: LineAdjustment,
  amount: string,
  baseAmount: string,
): AllowanceCharge {
  const isCharge = kind === "charges";
  // The rules check that percent times base equals the amount. That can fail for whole yen or after VAT is
  // taken out, and the percentage is then left out.
  const multipliesOut =
    percent !== undefined && roundedQuotient(decimal(baseAmount).times(percent), HUNDRED, 2).eq(amount);
  return {
    isCharge,
    amount,
    reason: reason ?? labelsFor(locale).terms[isCharge ? "charge" : "allowance"],
    percentage: multipliesOut ? { percent, baseAmount } : undefined,
  };
}

/**
 * The rules check quantity times price to two decimals, so in a currency with none the difference is stated as
 * an allowance or a charge.
 */
function lineRounding(
  { locale }: Invoice,
  line: Line,
  price: Decimal,
  amounts: LineAmounts,
): AllowanceCharge[] {
  const rounding = decimal(amounts.baseAmount).minus(quantityTimesPrice(line, price));
  if (rounding.eq(ZERO)) return [];
  const reason = labelsFor(locale).terms.rounding;
  return [{ isCharge: rounding.gt(ZERO), amount: rounding.abs().toFixed(2), reason }];
}

export function eInvoiceLinesOf(invoice: Invoice, net: Calculation): EInvoiceLine[] {
  const hasWholeUnits = new Money(invoice.currency).decimals === 0;
  return paired(invoice.lines, net.lines).map(([line, amounts], index) => {
    const price = invoice.pricesIncludeVat ? netPrice(line, amounts.baseAmount) : decimal(line.unitPrice);
    const isStated = !invoice.pricesIncludeVat && !line.unitPrice.startsWith("-");
    const adjustments = KINDS.flatMap((kind) =>
      paired(line[kind], amounts[kind]).map(([adjustment, amount]) =>
        allowanceCharge(invoice, kind, adjustment, amount, amounts.baseAmount),
      ),
    );
    return {
      id: String(index + 1),
      description: line.description,
      detail: line.detail,
      // A price cannot be negative (BR-27), so its sign moves to the quantity.
      quantity: price.lt(ZERO) ? decimal(line.quantity).neg().toFixed() : line.quantity,
      unit: line.unit,
      price: isStated ? line.unitPrice : price.abs().toFixed(),
      baseQuantity: line.baseQuantity === "1" ? undefined : line.baseQuantity,
      tax: taxOf(line.vat),
      adjustments: hasWholeUnits
        ? [...adjustments, ...lineRounding(invoice, line, price, amounts)]
        : adjustments,
      amount: amounts.amount,
    };
  });
}

/** An allowance or charge has one VAT category in EN 16931, so one that is spread becomes several. */
export function documentAdjustmentsOf(invoice: Invoice, net: Calculation): AllowanceCharge[] {
  if (invoice.allowances.length + invoice.charges.length === 0) return [];
  const money = new Money(invoice.currency);
  const lineGroups = groupByVat(
    paired(invoice.lines, net.lines).map(([{ vat }, { amount }]) => ({ vat, amount: decimal(amount) })),
  );
  return KINDS.flatMap((kind) =>
    paired(invoice[kind], net[kind]).flatMap(([adjustment, { shares }]) =>
      shares.map((share) => {
        const baseAmount = money.write(lineGroups.get(groupKey(share))?.total ?? ZERO);
        return { ...allowanceCharge(invoice, kind, adjustment, share.amount, baseAmount), tax: taxOf(share) };
      }),
    ),
  );
}
