import { calculate, inTaxCurrency } from "@/lib/core/document/calculate";
import { decimal, type Decimal, shift, sum, ZERO } from "@/lib/core/document/decimal";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { Money } from "@/lib/core/document/money";
import { vatUses } from "@/lib/core/document/requirements";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Calculation, Totals } from "@/lib/core/document/totals";
import type { Vat, VatCategory } from "@/lib/core/document/vat";
import { groupKey, type VatGroup } from "@/lib/core/document/vat-groups";
import { labelsFor } from "@/lib/core/i18n/labels";

// Rounded one by one, an invoice's credit notes might not add up to it. This adjusts each so that they do. A
// "piece" is one credit note's part of the invoice, and a "group" is a VAT category and rate.

export interface EarlierCredit {
  totals: Totals;
  /** Null in a credit note that an older release issued. */
  unroundedNets: Record<string, string> | null;
}

interface GroupLeft {
  category: VatCategory;
  rate: string;
  net: Decimal;
  vat: Decimal;
  gross: Decimal;
}

export interface LeftToCredit {
  /** By `groupKey`, without those that are credited in full. */
  groups: Map<string, GroupLeft>;
  gross: Decimal;
  rounding: Decimal;
}

export function totalOf(documents: Totals[], figure: Exclude<keyof Totals, "vatBreakdown">): Decimal {
  return sum(documents.map((totals) => decimal(totals[figure] ?? "0")));
}

export function leftToCredit(invoice: Totals, credits: Totals[]): LeftToCredit {
  const groups = new Map<string, GroupLeft>();
  for (const [index, { vatBreakdown }] of [invoice, ...credits].entries()) {
    const sign = index === 0 ? "1" : "-1";
    for (const { taxableAmount, vatAmount, ...treatment } of vatBreakdown) {
      const before = groups.get(groupKey(treatment)) ?? { net: ZERO, vat: ZERO };
      const net = before.net.plus(decimal(taxableAmount).times(sign));
      const vat = before.vat.plus(decimal(vatAmount).times(sign));
      groups.set(groupKey(treatment), { ...treatment, net, vat, gross: net.plus(vat) });
    }
  }
  return {
    groups: new Map([...groups].filter(([, { net, vat }]) => !net.eq(ZERO) || !vat.eq(ZERO))),
    gross: decimal(invoice.grossTotal).minus(totalOf(credits, "grossTotal")),
    rounding: decimal(invoice.roundingAmount).minus(totalOf(credits, "roundingAmount")),
  };
}

/** The VAT of a line or an adjustment that stands for a whole group, with all the group's reasons for exemption. */
export function vatOfGroup(invoice: InvoiceOrDraft, { category, rate }: Vat): Vat {
  const reasons = vatUses(invoice).flatMap(({ vat }) =>
    vat.exemptionReason && groupKey(vat) === groupKey({ category, rate }) ? [vat.exemptionReason] : [],
  );
  return { category, rate, exemptionReason: [...new Set(reasons)].join("; ") || undefined };
}

/**
 * The piece that finishes a group takes all the VAT that is left. Any other is rounded as usual, unless that
 * would leave the remaining VAT a whole minor unit away from its rate, which the e-invoice rules may refuse.
 */
function vatOfPiece(
  { total, rate }: VatGroup,
  rounded: Decimal,
  left: GroupLeft,
  { pricesIncludeVat, currency }: InvoiceOrDraft,
): Decimal {
  if (total.eq(pricesIncludeVat ? left.gross : left.net)) return left.vat;
  const minorUnit = shift(decimal("1"), -new Money(currency).decimals);
  const errorOf = (net: Decimal, vat: Decimal): Decimal => vat.minus(shift(net.times(rate), -2)).abs();
  const worstErrorWith = (vat: Decimal): Decimal => {
    const net = pricesIncludeVat ? total.minus(vat) : total;
    const [own, rest] = [errorOf(net, vat), errorOf(left.net.minus(net), left.vat.minus(vat))];
    return own.gt(rest) ? own : rest;
  };
  // The rules round the error to a hundredth before they compare it.
  if (total.eq(ZERO) || worstErrorWith(rounded).lt(minorUnit.times("0.995"))) return rounded;
  return [rounded, rounded.plus(minorUnit), rounded.minus(minorUnit)].reduce((best, vat) =>
    worstErrorWith(vat).lt(worstErrorWith(best)) ? vat : best,
  );
}

const FINE_DECIMALS = 16;
/** Even unrounded, sums of thirds and the like differ in their last decimals. */
const NEGLIGIBLE = "1e-10";

function netsOf({ vatBreakdown }: Totals): Record<string, string> {
  return Object.fromEntries(vatBreakdown.map((row) => [groupKey(row), row.taxableAmount]));
}

function unroundedNetsOf(document: InvoiceOrDraft): Record<string, string> {
  return netsOf(calculate(document, { money: new Money(document.currency, FINE_DECIMALS) }).totals);
}

/**
 * Three pieces of 0.333 round to a cent less than their line did. Where the pieces equal a group
 * before rounding, the last gets a charge or an allowance for what rounding left.
 */
function withLineRounding(
  note: InvoiceOrDraft,
  invoice: InvoiceOrDraft,
  unroundedPieces: Record<string, string>[],
  left: LeftToCredit,
): InvoiceOrDraft {
  const money = new Money(note.currency);
  const whole = unroundedNetsOf(invoice);
  const reason = labelsFor(note.locale).terms.rounding;
  const adjusted = { ...note, allowances: [...note.allowances], charges: [...note.charges] };
  for (const row of calculate(note).totals.vatBreakdown) {
    const key = groupKey(row);
    const credited = sum(unroundedPieces.map((nets) => decimal(nets[key] ?? "0")));
    if (
      credited
        .minus(whole[key] ?? "0")
        .abs()
        .gt(NEGLIGIBLE)
    )
      continue;
    const { net = ZERO, gross = ZERO } = left.groups.get(key) ?? {};
    const gap = (note.pricesIncludeVat ? gross.minus(row.vatAmount) : net).minus(row.taxableAmount);
    if (gap.eq(ZERO)) continue;
    const adjustment = { amount: money.write(gap.abs()), reason, vat: vatOfGroup(note, row) };
    adjusted[gap.gt(ZERO) ? "charges" : "allowances"].push(adjustment);
  }
  return adjusted;
}

/** VAT in the tax currency is rounded on the running total of the pieces. */
function withRunningConversion(
  calculation: Calculation,
  { taxCurrency }: InvoiceOrDraft,
  earlier: Totals[],
): Calculation {
  if (!taxCurrency) return calculation;
  const converted = earlier.filter((totals) => totals.vatTotalInTaxCurrency !== undefined);
  const soFar = inTaxCurrency(totalOf([...converted, calculation.totals], "vatTotal"), taxCurrency);
  const own = decimal(soFar).minus(totalOf(converted, "vatTotalInTaxCurrency"));
  const vatTotalInTaxCurrency = new Money(taxCurrency.code).write(own);
  return { ...calculation, totals: { ...calculation.totals, vatTotalInTaxCurrency } };
}

/** Adds up a credit note as the next piece of its invoice. docs/invoice.md states the rules. */
export function calculateCredit(
  drafted: InvoiceOrDraft,
  { invoice, calculation: { totals: invoiced } }: Snapshot,
  credits: EarlierCredit[],
): Snapshot<InvoiceOrDraft> {
  const earlier = credits.map(({ totals }) => totals);
  const left = leftToCredit(invoiced, earlier);
  const unroundedNets = unroundedNetsOf(drafted);
  const pieces = [...credits.map((credit) => credit.unroundedNets ?? netsOf(credit.totals)), unroundedNets];
  const adjustVat = (group: VatGroup, vat: Decimal): Decimal => {
    const groupLeft = left.groups.get(groupKey(group));
    return groupLeft ? vatOfPiece(group, vat, groupLeft, drafted) : vat;
  };

  let note = withLineRounding(drafted, invoice, pieces, left);
  const { totals } = calculate(note, { adjustVat });
  // The last piece takes back the cash rounding, which would otherwise stay owed.
  const isLast = leftToCredit(invoiced, [...earlier, totals]).groups.size === 0;
  if (isLast && note.roundingAmount === undefined && !left.rounding.eq(totals.roundingAmount))
    note = { ...note, roundTo: undefined, roundingAmount: new Money(note.currency).write(left.rounding) };

  const calculation = withRunningConversion(calculate(note, { adjustVat }), note, earlier);
  return { formatVersion: 1, invoice: note, calculation, unroundedNets };
}
