import { allocate } from "@/lib/document/allocate";
import { calculate } from "@/lib/document/calculate";
import { type Decimal, decimal, sum, ZERO } from "@/lib/document/decimal";
import type { Draft } from "@/lib/document/draft";
import type { Invoice, Line } from "@/lib/document/invoice";
import { Money } from "@/lib/document/money";
import { vatUses } from "@/lib/document/requirements";
import type { Snapshot } from "@/lib/document/snapshot";
import type { Totals } from "@/lib/document/totals";
import { rateOf, type Vat } from "@/lib/document/vat";
import type { VatGroup } from "@/lib/document/vat-groups";
import { ArveError, fieldError } from "@/lib/errors";
import { labelsFor } from "@/lib/i18n/labels";
import { grossByVat, remainingGroups, totalOf } from "./remainder";
import type { NewCreditNote } from "./schemas";

type Content = Pick<Draft, "lines" | "allowances" | "charges" | "pricesIncludeVat">;
type Rounding = Pick<Draft, "roundTo" | "roundingAmount">;

/** One line stands for all of a group's, so it gives every reason for an exemption that they gave. */
function vatOf(invoice: Invoice, { category, rate }: VatGroup): Vat {
  const reasons = vatUses(invoice).flatMap(({ vat }) =>
    vat.category === category && rateOf(vat) === rate ? (vat.exemptionReason ?? []) : [],
  );
  return { category, rate, exemptionReason: [...new Set(reasons)].join("; ") || undefined };
}

/** A line for each VAT group. Prices include VAT, since only so can any amount be met to the cent. */
function linesByVat(invoice: Invoice, groups: VatGroup[], amounts: Decimal[]): Content {
  const lines = groups.map((group, index): Line => ({
    description: `${labelsFor(invoice.locale).terms.invoice} ${invoice.number}`,
    quantity: "1",
    unit: "C62",
    unitPrice: new Money(invoice.currency).write(amounts[index] ?? ZERO),
    baseQuantity: "1",
    vat: vatOf(invoice, group),
    allowances: [],
    charges: [],
  }));
  return { lines, allowances: [], charges: [], pricesIncludeVat: true };
}

/** What earlier credit notes have left of an invoice. */
interface Left {
  groups: VatGroup[];
  gross: Decimal;
  rounding: Decimal;
}

function contentOfAmount(snapshot: Snapshot, left: Left, stated: string): Content {
  const { invoice } = snapshot;
  const money = new Money(invoice.currency);
  const amount = money.stated(stated, "amount");
  // What was billed, with its cash rounding, means all of it.
  if (amount.eq(left.gross.plus(left.rounding))) return contentOfRest(snapshot, left);
  if (amount.times(left.gross).lte(ZERO) || amount.abs().gt(left.gross.abs())) {
    throw fieldError(
      "amount",
      `This must be between zero and the ${money.write(left.gross)} ${money.currency} left to credit.`,
    );
  }
  const shares = allocate(
    amount,
    left.groups.map(({ total }) => total),
    money.decimals,
  );
  return linesByVat(invoice, left.groups, shares);
}

function contentOfRest({ invoice, calculation }: Snapshot, { groups }: Left): Content {
  if (groups.length > 0)
    return linesByVat(
      invoice,
      groups,
      groups.map(({ total }) => total),
    );
  // Only the rounding is left, and a document needs a line.
  return linesByVat(invoice, [...grossByVat([calculation.totals]).values()].slice(0, 1), []);
}

function askedContent(snapshot: Snapshot, credits: Totals[], left: Left, request: NewCreditNote): Content {
  const { invoice } = snapshot;
  const {
    amount,
    lines,
    allowances = [],
    charges = [],
    pricesIncludeVat = invoice.pricesIncludeVat,
  } = request;
  if (lines) return { lines, allowances, charges, pricesIncludeVat };
  const isExhausted = credits.length > 0 && left.groups.length === 0;
  if (isExhausted && left.rounding.eq(ZERO))
    throw new ArveError("conflict", `${invoice.number} is already credited in full.`);
  if (amount !== undefined) return contentOfAmount(snapshot, left, amount);
  if (credits.length > 0) return contentOfRest(snapshot, left);
  return { lines: invoice.lines, allowances: invoice.allowances, charges: invoice.charges, pricesIncludeVat };
}

/** The credit note that completes the credit takes back the rounding, which would otherwise stay owed. */
function roundingOf(invoice: Invoice, content: Content, left: Left): Rounding {
  if (left.rounding.eq(ZERO)) return {};
  const { totals } = calculate({ ...invoice, ...content, prepaidAmount: undefined });
  if (!left.gross.eq(totals.grossTotal)) return {};
  // A step is better than an amount, since it stays right if the draft is edited down.
  if (invoice.roundTo && left.rounding.eq(totals.roundingAmount)) return { roundTo: invoice.roundTo };
  return { roundingAmount: new Money(invoice.currency).write(left.rounding) };
}

/** What a credit note credits: the lines given, an amount, the whole invoice, or what earlier ones left of it. */
export function creditContent(
  snapshot: Snapshot,
  credits: Totals[],
  request: NewCreditNote,
): Content & Rounding {
  const {
    invoice,
    calculation: { totals },
  } = snapshot;
  const groups = remainingGroups(totals, credits);
  const left = {
    groups,
    gross: sum(groups.map(({ total }) => total)),
    rounding: decimal(totals.roundingAmount).minus(totalOf(credits, "roundingAmount")),
  };
  const content = askedContent(snapshot, credits, left, request);
  const { roundingAmount } = request;
  return {
    ...content,
    ...(roundingAmount === undefined ? roundingOf(invoice, content, left) : { roundingAmount }),
  };
}
