import { roundVat } from "./calculate";
import { type Decimal, decimal, HUNDRED, round, roundedQuotient, sum, ZERO } from "./decimal";
import type { InvoiceOrDraft, Line } from "./invoice";
import { Money } from "./money";
import type { Snapshot } from "./snapshot";
import type { AdjustmentAmounts, Calculation, LineAmounts, VatBreakdownRow } from "./totals";
import { rateOf, type Vat } from "./vat";
import { groupKey } from "./vat-groups";

type Converter = (amount: Decimal, vat: Vat, canCarry?: boolean) => Decimal;

/**
 * Returns a function that takes the VAT out of one amount after another. It rounds the group's running total
 * and returns the increase. So each result is within a minor unit of exact, and together they make the taxable
 * amount.
 */
function runningNet(money: Money, breakdown: VatBreakdownRow[]): Converter {
  const netOf = (total: Decimal, vat: Vat): Decimal =>
    total.minus(roundVat({ category: vat.category, rate: rateOf(vat), total }, true, money));
  // A credit note's stated VAT may differ by a minor unit from what rounding gives. The group's first amount
  // takes that difference.
  const offsets = new Map(
    breakdown.map((row) => {
      const taxable = decimal(row.taxableAmount);
      return [groupKey(row), taxable.minus(netOf(taxable.plus(row.vatAmount), row))];
    }),
  );
  const groups = new Map<string, { gross: Decimal; net: Decimal }>();
  return (amount, vat, canCarry = true) => {
    const key = groupKey(vat);
    const before = groups.get(key) ?? { gross: ZERO, net: ZERO };
    const gross = before.gross.plus(amount);
    const net = netOf(gross, vat);
    groups.set(key, { gross, net });
    const offset = (canCarry && offsets.get(key)) || ZERO;
    if (canCarry) offsets.delete(key);
    return net.minus(before.net).plus(offset);
  };
}

/** The same figures, with lines, allowances and charges stated without VAT. The VAT and the total stay. */
export function netAmounts({ invoice, calculation }: Snapshot<InvoiceOrDraft>): Calculation {
  if (!invoice.pricesIncludeVat) return calculation;
  const money = new Money(invoice.currency);
  const toNet = runningNet(money, calculation.totals.vatBreakdown);
  const added = (amount: string, vat: Vat): string => money.write(toNet(decimal(amount), vat));
  const deducted = (amount: string, vat: Vat): string => money.write(toNet(decimal(amount).neg(), vat).neg());
  const total = (amounts: string[]): Decimal => sum(amounts.map((amount) => decimal(amount)));
  const totalOf = (parts: { amount: string }[]): string =>
    money.write(total(parts.map(({ amount }) => amount)));
  const restate = (adjustments: AdjustmentAmounts[], convert: typeof added): AdjustmentAmounts[] =>
    adjustments.map((adjustment) => {
      const shares = adjustment.shares.map((share) => ({ ...share, amount: convert(share.amount, share) }));
      return { amount: totalOf(shares), shares };
    });

  const lines = paired(invoice.lines, calculation.lines).map(([{ vat, quantity }, gross]): LineAmounts => {
    // A line with a quantity of zero must stay at zero, so it cannot take the difference.
    const baseAmount = money.write(toNet(decimal(gross.baseAmount), vat, !ZERO.eq(quantity)));
    const allowances = gross.allowances.map((amount) => deducted(amount, vat));
    const charges = gross.charges.map((amount) => added(amount, vat));
    const amount = money.write(total([baseAmount, ...charges]).minus(total(allowances)));
    return { baseAmount, allowances, charges, amount };
  });
  const allowances = restate(calculation.allowances, deducted);
  const charges = restate(calculation.charges, added);
  const totals = {
    ...calculation.totals,
    lineTotal: totalOf(lines),
    allowanceTotal: totalOf(allowances),
    chargeTotal: totalOf(charges),
  };
  return { lines, allowances, charges, totals };
}

/** The price without VAT: to four decimals, or with as many as it takes to multiply out to the net amount. */
export function netPrice(line: Line, netBaseAmount: string): Decimal {
  const quantity = decimal(line.quantity);
  const target = round(decimal(netBaseAmount), 2);
  let price = roundedQuotient(HUNDRED.times(line.unitPrice), HUNDRED.plus(line.vat.rate ?? "0"), 4);
  for (let places = 4; !quantityTimesPrice(line, price).eq(target); places++) {
    price = roundedQuotient(target.times(line.baseQuantity), quantity, places);
  }
  return price;
}

/** Quantity times price, to a hundredth whatever the currency. */
export function quantityTimesPrice({ quantity, baseQuantity }: Line, price: Decimal): Decimal {
  return roundedQuotient(price.times(quantity), decimal(baseQuantity), 2);
}

/** Pairs each of the invoice's lines or adjustments with its calculated figures. */
export function paired<Item, Figures>(
  items: readonly Item[],
  figures: readonly Figures[],
): [Item, Figures][] {
  return items.map((item, index) => {
    const figure = figures[index];
    if (figure === undefined) throw new RangeError("The calculation does not belong to this invoice.");
    return [item, figure];
  });
}
