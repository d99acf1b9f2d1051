// Groups amounts by VAT category and rate. `roundVat` in calculate.ts then rounds each group's VAT.
import { fieldError } from "@/lib/core/errors";
import { type Decimal, decimal, shift, sum, ZERO } from "./decimal";
import type { DocumentAdjustment, LineAdjustment } from "./invoice";
import type { Money } from "./money";
import { rateOf, type Vat, type VatCategory } from "./vat";

/** The amounts that share a VAT category and rate, added up. */
export interface VatGroup {
  category: VatCategory;
  rate: string;
  total: Decimal;
}

export interface Share {
  group: VatGroup;
  amount: Decimal;
}

export function groupKey(vat: Vat): string {
  return `${vat.category} ${rateOf(vat)}`;
}

/** Groups come in the order of their first amount. */
export function groupByVat(parts: readonly { vat: Vat; amount: Decimal }[]): Map<string, VatGroup> {
  const groups = new Map<string, VatGroup>();
  for (const { vat, amount } of parts) {
    const key = groupKey(vat);
    const total = amount.plus(groups.get(key)?.total ?? ZERO);
    groups.set(key, { category: vat.category, rate: rateOf(vat), total });
  }
  return groups;
}

export function adjustmentOf(base: Decimal, adjustment: LineAdjustment, money: Money, path: string): Decimal {
  return adjustment.percent === undefined
    ? money.stated(adjustment.amount ?? "0", `${path}.amount`)
    : money.percentOf(base, adjustment.percent);
}

/** Decides how much of a document allowance or charge falls in each VAT group. */
export function shareOut(
  adjustment: DocumentAdjustment,
  lineGroups: Map<string, VatGroup>,
  money: Money,
  path: string,
): Share[] {
  const { vat } = adjustment;
  const groups = vat
    ? [lineGroups.get(groupKey(vat)) ?? { category: vat.category, rate: rateOf(vat), total: ZERO }]
    : [...lineGroups.values()];
  if (adjustment.amount === undefined || groups.length === 1) {
    return groups.map((group) => ({ group, amount: adjustmentOf(group.total, adjustment, money, path) }));
  }

  const amount = money.stated(adjustment.amount, `${path}.amount`);
  if (amount.eq(ZERO)) return groups.map((group) => ({ group, amount }));
  const weights = groups.map(({ total }) => total);
  if (sum(weights).eq(ZERO)) {
    throw fieldError(
      `${path}.vat`,
      "The lines add up to zero, so say which VAT rate this amount belongs to.",
    );
  }
  const amounts = allocate(amount, weights, money.decimals);
  return groups.map((group, index) => ({ group, amount: amounts[index] ?? ZERO }));
}

const total = (values: bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);

function allocateUnits(amount: bigint, weights: bigint[]): bigint[] {
  // Signs are taken out first, so that negating an invoice negates each share exactly.
  if (amount < 0n) return allocateUnits(-amount, weights).map((share) => -share);
  const whole = total(weights);
  if (whole < 0n) {
    const flipped = weights.map((weight) => -weight);
    return allocateUnits(amount, flipped);
  }

  const parts = weights.map((weight) => {
    const remainder = (((amount * weight) % whole) + whole) % whole;
    return { share: (amount * weight - remainder) / whole, remainder };
  });
  const leftover = amount - total(parts.map(({ share }) => share));
  // The sort is stable, so among equal remainders the earlier part comes first.
  const byRemainder = parts.toSorted((a, b) => Math.sign(Number(b.remainder - a.remainder)));
  for (const part of byRemainder.slice(0, Number(leftover))) part.share += 1n;
  return parts.map(({ share }) => share);
}

/**
 * Splits an amount in proportion to weights that do not add up to zero. The shares add up to the
 * amount: leftover minor units go to the largest remainders.
 */
export function allocate(amount: Decimal, weights: readonly Decimal[], decimals: number): Decimal[] {
  const toUnits = (value: Decimal): bigint => BigInt(shift(value, decimals).toFixed());
  return allocateUnits(toUnits(amount), weights.map(toUnits)).map((share) =>
    shift(decimal(share), -decimals),
  );
}
