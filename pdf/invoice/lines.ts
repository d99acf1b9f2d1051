import type { Line } from "@/lib/core/document/invoice";
import type { LineAmounts } from "@/lib/core/document/totals";
import type { Block } from "../engine/paginate";
import { type Column, type Passage, table } from "../layout/table";
import { isolated } from "../engine/text/characters";
import { ADJUSTMENT_KINDS, type Context, figuresAt, showAdjustment } from "./parts";
import { summary } from "./summary";

interface Row {
  line: Line;
  amounts: LineAmounts;
}

/** Recommendation 20's "one", which is the default and says nothing. */
const NO_UNIT = "C62";

export function linesAndTotals(context: Context, headingRule: string): Block[] {
  const lines = lineTable(context, headingRule);
  return [
    // The last line stays with the totals, so that they never stand alone on a page.
    ...lines.map((block, index) => ({
      ...block,
      ...(index === 0 && { gap: 24 }),
      ...(index > 1 && index === lines.length - 1 && { keepWithNext: true }),
    })),
    { box: summary(context), gap: 14 },
  ];
}

function lineTable(context: Context, headingRule: string): Block[] {
  const { invoice, calculation, words, theme, width } = context;
  const unit: Column<Row> = {
    heading: words.stacked("unit"),
    figure: ({ line }) => words.unit(line.unit),
    align: "start",
  };
  const columns: Column<Row>[] = [
    { heading: words.stacked("description"), text: (row) => description(context, row) },
    { heading: words.stacked("quantity"), figure: ({ line }) => words.decimal(line.quantity) },
    ...(invoice.lines.some((line) => line.unit !== NO_UNIT) ? [unit] : []),
    { heading: words.stacked("unitPrice"), figure: ({ line }) => unitPrice(context, line) },
    { heading: words.stacked("vat"), figure: ({ line }) => words.vat(line.vat.category, line.vat.rate) },
    { heading: words.stacked("amount"), figure: ({ amounts }) => words.amount(amounts.amount) },
  ];
  const rows = invoice.lines.map((line, index) => ({ line, amounts: figuresAt(calculation.lines, index) }));
  return table({ columns, rows, width, theme, headingRule });
}

function description({ words, theme }: Context, { line, amounts }: Row): Passage[] {
  const adjustments = ADJUSTMENT_KINDS.flatMap((kind) =>
    line[kind].map((adjustment, index) => {
      const { label, amount } = showAdjustment(words, kind, adjustment, figuresAt(amounts[kind], index));
      const sign = amount.startsWith("-") ? "" : "+";
      return `${label}: ${isolated(sign + words.amount(amount))}`;
    }),
  );
  const details = line.detail === undefined ? adjustments : [line.detail.trimEnd(), ...adjustments];
  return [
    { content: line.description.trim(), style: theme.text.body },
    ...details.map((content) => ({ content, style: theme.text.small })),
  ];
}

function unitPrice({ words }: Context, { unitPrice, baseQuantity }: Line): string {
  const per = words.decimal(baseQuantity);
  return per === "1" ? words.amount(unitPrice) : `${words.amount(unitPrice)} / ${per}`;
}
