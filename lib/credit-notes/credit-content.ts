import { allocate } from "@/lib/document/allocate";
import { type Decimal, decimal, sum, ZERO } from "@/lib/document/decimal";
import type { Draft } from "@/lib/document/draft";
import type { Invoice, Line } from "@/lib/document/invoice";
import { Money } from "@/lib/document/money";
import { vatUses } from "@/lib/document/requirements";
import type { Snapshot } from "@/lib/document/snapshot";
import type { Totals } from "@/lib/document/totals";
import { rateOf } from "@/lib/document/vat";
import type { VatGroup } from "@/lib/document/vat-groups";
import { ArveError, fieldError } from "@/lib/errors";
import { labelsFor } from "@/lib/i18n/labels";
import { remainingGroups, totalOf } from "./remainder";
import type { NewCreditNote } from "./schemas";

type Content = Pick<Draft, "lines" | "allowances" | "charges" | "pricesIncludeVat" | "roundingAmount">;

/** A line for each VAT group. Prices include VAT, since only so can any amount be met to the cent. */
function linesByVat(invoice: Invoice, groups: VatGroup[], amounts: Decimal[]): Content {
  const treatments = vatUses(invoice).map(({ vat }) => vat);
  const lines = groups.map(({ category, rate }, index): Line => ({
    description: `${labelsFor(invoice.locale).terms.invoice} ${invoice.number}`,
    quantity: "1",
    unit: "C62",
    unitPrice: new Money(invoice.currency).write(amounts[index] ?? ZERO),
    baseQuantity: "1",
    vat: treatments.find((vat) => vat.category === category && rateOf(vat) === rate) ?? { category, rate },
    allowances: [],
    charges: [],
  }));
  return { lines, allowances: [], charges: [], pricesIncludeVat: true };
}

/** What a credit note credits: the lines given, an amount, the whole invoice, or what earlier ones left of it. */
export function creditContent(
  { invoice, calculation: { totals } }: Snapshot,
  credits: Totals[],
  request: NewCreditNote,
): Content {
  const {
    lines,
    allowances = [],
    charges = [],
    pricesIncludeVat = invoice.pricesIncludeVat,
    roundingAmount,
  } = request;
  if (lines) return { lines, allowances, charges, pricesIncludeVat, roundingAmount };

  const money = new Money(invoice.currency);
  const groups = remainingGroups(totals, credits);
  if (credits.length > 0 && groups.length === 0) {
    throw new ArveError("conflict", `${invoice.number} is already credited in full.`);
  }
  const remaining = groups.map(({ total }) => total);
  if (request.amount !== undefined) {
    const amount = money.stated(request.amount, "amount");
    const left = sum(remaining);
    if (amount.times(left).lte(ZERO) || amount.abs().gt(left.abs())) {
      throw fieldError(
        "amount",
        `This must be between zero and the ${money.write(left)} ${money.currency} left to credit.`,
      );
    }
    return linesByVat(invoice, groups, allocate(amount, remaining, money.decimals));
  }

  const rounding = decimal(totals.roundingAmount).minus(totalOf(credits, "roundingAmount"));
  const whole = {
    lines: invoice.lines,
    allowances: invoice.allowances,
    charges: invoice.charges,
    pricesIncludeVat,
  };
  return {
    ...(credits.length === 0 ? whole : linesByVat(invoice, groups, remaining)),
    roundingAmount: rounding.eq(ZERO) ? undefined : money.write(rounding),
  };
}
