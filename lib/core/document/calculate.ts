import { fieldError } from "@/lib/core/errors";
import { type Decimal, decimal, HUNDRED, roundedQuotient, sum } from "./decimal";
import type { Invoice, Line } from "./invoice";
import { Money } from "./money";
import type { AdjustmentAmounts, Calculation, LineAmounts } from "./totals";
import type { Vat } from "./vat";
import { adjustmentOf, groupByVat, type Share, shareOut, type VatGroup } from "./vat-groups";

type PricedLine = Omit<Line, "description" | "detail" | "unit">;

/** The part of an invoice that its figures follow from. */
export type Priced = { lines: readonly PricedLine[] } & Pick<
  Invoice,
  | "currency"
  | "taxCurrency"
  | "pricesIncludeVat"
  | "allowances"
  | "charges"
  | "prepaidAmount"
  | "roundTo"
  | "roundingAmount"
>;

interface CalculatedLine {
  vat: Vat;
  base: Decimal;
  allowances: Decimal[];
  charges: Decimal[];
  amount: Decimal;
}

/** Only a credit note for part of an invoice needs these. */
interface CalculationOptions {
  money?: Money;
  /** Given a group and its rounded VAT, returns the VAT to state. */
  adjustVat?: (group: VatGroup, vat: Decimal) => Decimal;
}

/**
 * The only place where an invoice is added up. docs/invoice.md states the rules.
 *
 * Rounding is half away from zero, and happens only here: each line in `calculateLine`, each allowance and charge in
 * vat-groups.ts, VAT in `roundVat` (and in a second currency, `inTaxCurrency`), and the amount due in `cashRounding`.
 */
export function calculate(
  invoice: Priced,
  { money = new Money(invoice.currency), adjustVat = (_, vat) => vat }: CalculationOptions = {},
): Calculation {
  const lines = invoice.lines.map((line, index) => calculateLine(line, money, `lines.${index}`));
  const lineGroups = groupByVat(lines);
  const shareAll = (kind: "allowances" | "charges"): Share[][] =>
    invoice[kind].map((adjustment, index) => shareOut(adjustment, lineGroups, money, `${kind}.${index}`));
  const allowances = shareAll("allowances");
  const charges = shareAll("charges");

  const groups = groupByVat([
    ...[...lineGroups.values()].map((group) => ({ vat: group, amount: group.total })),
    ...allowances.flat().map(({ group, amount }) => ({ vat: group, amount: amount.neg() })),
    ...charges.flat().map(({ group, amount }) => ({ vat: group, amount })),
  ]);
  const taxed = [...groups.values()].map((group) => {
    const { category, rate, total } = group;
    const vat = adjustVat(group, roundVat(group, invoice.pricesIncludeVat, money));
    return { category, rate, taxable: invoice.pricesIncludeVat ? total.minus(vat) : total, vat };
  });

  const net = sum(taxed.map(({ taxable }) => taxable));
  const vat = sum(taxed.map((group) => group.vat));
  const prepaid = money.stated(invoice.prepaidAmount ?? "0", "prepaidAmount");
  const unpaid = net.plus(vat).minus(prepaid);
  const rounding = cashRounding(unpaid, invoice, money);

  return {
    lines: lines.map((line) => toLineAmounts(line, money)),
    allowances: allowances.map((shares) => toAdjustmentAmounts(shares, money)),
    charges: charges.map((shares) => toAdjustmentAmounts(shares, money)),
    totals: {
      lineTotal: money.write(totalOf(lines)),
      allowanceTotal: money.write(totalOf(allowances.flat())),
      chargeTotal: money.write(totalOf(charges.flat())),
      netTotal: money.write(net),
      vatTotal: money.write(vat),
      grossTotal: money.write(net.plus(vat)),
      prepaidAmount: money.write(prepaid),
      roundingAmount: money.write(rounding),
      amountDue: money.write(unpaid.plus(rounding)),
      ...(invoice.taxCurrency && { vatTotalInTaxCurrency: inTaxCurrency(vat, invoice.taxCurrency) }),
      vatBreakdown: taxed.map((group) => ({
        category: group.category,
        rate: group.rate,
        taxableAmount: money.write(group.taxable),
        vatAmount: money.write(group.vat),
      })),
    },
  };
}

function calculateLine(line: PricedLine, money: Money, path: string): CalculatedLine {
  const base = money.divide(decimal(line.quantity).times(line.unitPrice), decimal(line.baseQuantity));
  const adjust = (kind: "allowances" | "charges"): Decimal[] =>
    line[kind].map((adjustment, index) => adjustmentOf(base, adjustment, money, `${path}.${kind}.${index}`));
  const allowances = adjust("allowances");
  const charges = adjust("charges");
  return { vat: line.vat, base, allowances, charges, amount: base.minus(sum(allowances)).plus(sum(charges)) };
}

/** VAT is rounded here: once for each category and rate, on that group's total, and never line by line. */
export function roundVat({ rate, total }: VatGroup, includesVat: boolean, money: Money): Decimal {
  return money.divide(total.times(rate), includesVat ? HUNDRED.plus(rate) : HUNDRED);
}

function cashRounding(unpaid: Decimal, { roundTo, roundingAmount }: Priced, money: Money): Decimal {
  if (roundTo === undefined) return money.stated(roundingAmount ?? "0", "roundingAmount");
  if (roundingAmount !== undefined)
    throw fieldError("roundingAmount", "Give roundTo or roundingAmount, not both.");
  const step = money.stated(roundTo, "roundTo");
  return roundedQuotient(unpaid, step, 0).times(step).minus(unpaid);
}

export function inTaxCurrency(amount: Decimal, { code, rate }: NonNullable<Priced["taxCurrency"]>): string {
  const money = new Money(code);
  return money.write(money.round(amount.times(rate)));
}

function totalOf(parts: readonly { amount: Decimal }[]): Decimal {
  return sum(parts.map(({ amount }) => amount));
}

function toLineAmounts(line: CalculatedLine, money: Money): LineAmounts {
  return {
    baseAmount: money.write(line.base),
    allowances: line.allowances.map((amount) => money.write(amount)),
    charges: line.charges.map((amount) => money.write(amount)),
    amount: money.write(line.amount),
  };
}

function toAdjustmentAmounts(shares: Share[], money: Money): AdjustmentAmounts {
  return {
    amount: money.write(totalOf(shares)),
    shares: shares.map(({ group: { category, rate }, amount }) => ({
      category,
      rate,
      amount: money.write(amount),
    })),
  };
}
