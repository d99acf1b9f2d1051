import { fieldError } from "@/lib/core/errors";
import { allocate } from "./allocate";
import { type Decimal, sum, ZERO } from "./decimal";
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
