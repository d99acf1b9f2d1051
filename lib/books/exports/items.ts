import { type Decimal, decimal, round, sum, ZERO } from "@/lib/core/document/decimal";
import type { Line } from "@/lib/core/document/invoice";
import { Money, signed } from "@/lib/core/document/money";
import { netAmounts, paired } from "@/lib/core/document/net-amounts";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Vat } from "@/lib/core/document/vat";
import { groupKey } from "@/lib/core/document/vat-groups";
import { labelsFor } from "@/lib/core/i18n/labels";
import { type AccountingSystem, ROUNDING } from "./schemas";
import { inHundredths } from "./source";
import { treatmentOf } from "./treatments";

/** An invoice line as an accounting system imports it. Its quantity times its price is exactly its net amount. */
export interface ExportLine {
  description: string;
  treatment: string;
  rate: string;
  quantity: string;
  price: string;
  net: string;
  vat: string;
}

interface NetLine {
  description: string;
  treatment: Vat | undefined;
  quantity: string;
  price: Decimal;
  net: Decimal;
}

function lump(description: string, treatment: Vat | undefined, net: Decimal): NetLine {
  return { description, treatment, quantity: "1", price: net, net };
}

/**
 * The accounting system recalculates quantity × price. Where that would not give our amount, the line is
 * exported as one unit priced at the amount.
 */
function netLineOf(line: Line, net: Decimal): NetLine {
  const [quantity, price] = [decimal(line.quantity), decimal(line.unitPrice)];
  const isPlain =
    round(price, 2).eq(price) && round(quantity, 2).eq(quantity) && quantity.times(price).eq(net);
  if (isPlain) return { ...lump(line.description, line.vat, net), quantity: quantity.toFixed(), price };
  return lump(
    quantity.eq("1") ? line.description : `${quantity.toFixed()} × ${line.description}`,
    line.vat,
    net,
  );
}

function netLinesByLine(snapshot: Snapshot): NetLine[] {
  const { invoice } = snapshot;
  const { terms } = labelsFor(invoice.locale);
  const net = netAmounts(snapshot);
  const adjustments = (list: "allowances" | "charges", name: string, sign: "1" | "-1"): NetLine[] =>
    paired(invoice[list], net[list]).flatMap(([{ reason = name }, { shares }]) =>
      shares.map((share) => lump(reason, share, decimal(share.amount).times(sign))),
    );
  return [
    ...paired(invoice.lines, net.lines).map(([line, { amount }]) => netLineOf(line, decimal(amount))),
    ...adjustments("allowances", terms.allowance, "-1"),
    ...adjustments("charges", terms.charge, "1"),
  ];
}

function netLinesByRate({ invoice, calculation }: Snapshot): NetLine[] {
  return calculation.totals.vatBreakdown.map((row) => lump(invoice.number, row, decimal(row.taxableAmount)));
}

/** Divides each VAT group's issued amount among its lines. The last line takes the rounding difference. */
function allocateVat(parts: NetLine[], { invoice, calculation }: Snapshot): Map<NetLine, Decimal> {
  const money = new Money(invoice.currency);
  const shares = new Map<NetLine, Decimal>();
  const keys = parts.map(({ treatment }) => treatment && groupKey(treatment));
  for (const group of calculation.totals.vatBreakdown) {
    const key = groupKey(group);
    const members = parts.filter((_, index) => keys[index] === key);
    let [net, given] = [ZERO, ZERO];
    for (const part of members) {
      net = net.plus(part.net);
      const due = part === members.at(-1) ? decimal(group.vatAmount) : money.percentOf(net, group.rate);
      shares.set(part, due.minus(given));
      given = due;
    }
  }
  return shares;
}

/** A document's lines, adjustments and rounding without VAT, or else a row for each rate. A credit note's are negative. */
export function exportLinesOf(
  system: AccountingSystem,
  snapshot: Snapshot,
  by: "line" | "rate" = "line",
): ExportLine[] {
  const { invoice } = snapshot;
  const rounding = decimal(snapshot.calculation.totals.roundingAmount);
  const parts = by === "line" ? netLinesByLine(snapshot) : netLinesByRate(snapshot);
  if (!rounding.eq(ZERO)) parts.push(lump(labelsFor(invoice.locale).terms.rounding, undefined, rounding));
  const vat = allocateVat(parts, snapshot);
  // Working out a treatment reads the whole invoice, so it is done once for each group.
  const treatments = new Map(
    snapshot.calculation.totals.vatBreakdown.map((row) => [groupKey(row), treatmentOf(row, invoice)]),
  );
  const booked = (amount: Decimal): string =>
    inHundredths(system, invoice, signed(invoice.type, amount.toFixed()).toFixed());
  return parts.map((part) => ({
    description: part.description,
    treatment: (part.treatment && treatments.get(groupKey(part.treatment))) ?? ROUNDING,
    rate: part.treatment?.rate ?? "0",
    quantity: part.quantity,
    price: booked(part.price),
    net: booked(part.net),
    vat: booked(vat.get(part) ?? ZERO),
  }));
}

/** A description over the limit continues in extra lines of zero amount. */
export function splitLongDescriptions(items: ExportLine[], limit: number): ExportLine[] {
  // Leave room for the apostrophe that `escapeFormula` may add, and never split a surrogate pair.
  const piece = new RegExp(`[^]{1,${limit - 1}}(?<![\\ud800-\\udbff])`, "g");
  return items.flatMap((item) => {
    const [first = "", ...rest] = item.description.match(piece) ?? [];
    const nothing = { ...item, quantity: "1", price: "0.00", net: "0.00", vat: "0.00" };
    return [{ ...item, description: first }, ...rest.map((description) => ({ ...nothing, description }))];
  });
}

export function grossOf(...items: ExportLine[]): string {
  return sum(items.map(({ net, vat }) => decimal(net).plus(vat))).toFixed(2);
}

/** Cuts a text for a field that has a limit, and shows that it is cut. */
export function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
