import type { ReactElement } from "react";
import type { Line } from "@/lib/core/document/invoice";
import type { LineAmounts } from "@/lib/core/document/totals";
import type { Term } from "@/lib/core/i18n/translation";
import type { Style } from "../../engine/react-pdf";
import { type Passage, Table, type TableColumn } from "../../engine/table";
import { isolated } from "../../engine/text/characters";
import { tableStyles, typography } from "../theme";
import { ADJUSTMENT_KINDS, figuresAt, type InvoiceProps, type PrintedInvoice, showAdjustment } from "./parts";

interface LineRow {
  line: Line;
  amounts: LineAmounts;
}

interface LinesProps extends InvoiceProps {
  style: Style;
  /** These two are laid over the usual styles. */
  headingStyle?: Style;
  rowStyle?: Style;
}

/** Recommendation 20's "one", which is the default and says nothing. */
const NO_UNIT = "C62";

export function Lines({ invoice, style, headingStyle, rowStyle }: LinesProps): ReactElement {
  const { lines, calculation, words, theme } = invoice;
  const figures = (
    term: Term,
    figure: (row: LineRow) => string,
    align = theme.figureAlign,
  ): TableColumn<LineRow> => ({
    heading: words.stacked(term),
    figure,
    align,
  });
  const hasUnits = lines.some(({ unit }) => unit !== NO_UNIT);
  const columns: TableColumn<LineRow>[] = [
    { heading: words.stacked("description"), text: (row) => description(invoice, row) },
    figures("quantity", ({ line }) => words.decimal(line.quantity)),
    ...(hasUnits ? [figures("unit", ({ line }) => words.unit(line.unit), "left")] : []),
    figures("unitPrice", ({ line }) => unitPrice(invoice, line)),
    figures("vat", ({ line }) => words.vat(line.vat.category, line.vat.rate)),
    figures("amount", ({ amounts }) => words.amount(amounts.amount)),
  ];
  const row = { ...tableStyles.row, ...rowStyle };
  return (
    <Table
      style={style}
      columns={columns}
      rows={lines.map((line, index) => ({ line, amounts: figuresAt(calculation.lines, index) }))}
      headingStyle={{ ...tableStyles.heading, ...headingStyle }}
      // The last line stays with the totals, so that they never stand alone on a page.
      rowOptions={(_, index) => ({ style: row, keepWithNext: index > 0 && index === lines.length - 1 })}
    />
  );
}

function description({ words }: PrintedInvoice, { line, amounts }: LineRow): Passage[] {
  const adjustments = ADJUSTMENT_KINDS.flatMap((kind) =>
    line[kind].map((adjustment, index) => {
      const { label, amount } = showAdjustment(words, kind, adjustment, figuresAt(amounts[kind], index));
      const sign = amount.startsWith("-") ? "" : "+";
      return `${label}: ${isolated(sign + words.amount(amount))}`;
    }),
  );
  const details = line.detail === undefined ? adjustments : [line.detail.trimEnd(), ...adjustments];
  return [{ text: line.description.trim() }, ...details.map((text) => ({ text, style: typography.small }))];
}

function unitPrice({ words }: PrintedInvoice, { unitPrice, baseQuantity }: Line): string {
  const per = words.decimal(baseQuantity);
  return per === "1" ? words.amount(unitPrice) : `${words.amount(unitPrice)} / ${per}`;
}
