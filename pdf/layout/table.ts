import type { Content } from "../engine/text/paragraph";
import { type Box, fill, type Mark, place, stack } from "../engine/marks";
import { shareWidth } from "./column-widths";
import type { Block } from "../engine/paginate";
import { type Align, Figure, naturalWidth, text, type TextStyle } from "../engine/text/text-box";
import { HAIRLINE, type Theme } from "../templates/theme";

export interface Passage {
  content: Content;
  style: TextStyle;
}

/** Text columns share the width that is left, and wrap. */
interface TextColumn<Row> {
  heading: string;
  text(row: Row): readonly Passage[];
}

/** Figure columns are as wide as their content. A figure never wraps, and shrinks as a last resort. */
interface FigureColumn<Row> {
  heading: string;
  figure(row: Row): string;
  align?: Align;
}

export type Column<Row> = TextColumn<Row> | FigureColumn<Row>;

export interface Table<Row> {
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  width: number;
  theme: Theme;
  /** The style of a row's figures, for subtotals and the like. */
  figureStyle?(row: Row): TextStyle;
  rowPadding?: number;
  /** The colour of the rule under the heading. */
  headingRule?: string;
}

const HEADING_PADDING = 5;

/** A heading block and a block per row. The heading repeats on each page. */
export function table<Row>({
  columns,
  rows,
  width,
  theme,
  figureStyle,
  rowPadding = 6,
  headingRule = theme.colors.ink,
}: Table<Row>): Block[] {
  const measured = columns.map((column) => {
    if ("text" in column) return { column, align: "start" as Align, figures: [], wanted: null };
    const figures = rows.map((row) => new Figure(column.figure(row), figureStyle?.(row) ?? theme.text.body));
    const wanted = figures.reduce(
      (widest, figure) => Math.max(widest, figure.width),
      naturalWidth(column.heading, theme.text.label),
    );
    return { column, align: column.align ?? theme.figureAlign, figures, wanted };
  });
  const { widths, gap } = shareWidth(
    measured.map(({ wanted }) => wanted),
    width,
  );

  const ruled = (
    cell: (column: (typeof measured)[number], width: number) => Box,
    top: number,
    bottom: number,
    rule: Box,
  ): Box => {
    const marks: Mark[] = [];
    let x = 0;
    let tallest = 0;
    measured.forEach((column, index) => {
      const cellWidth = widths[index] ?? 0;
      const box = cell(column, cellWidth);
      place(marks, box, x, top);
      x += cellWidth + gap;
      tallest = Math.max(tallest, box.height);
    });
    const height = top + tallest + bottom;
    place(marks, rule, 0, height - rule.height);
    return { height, marks };
  };

  const heading = ruled(
    ({ column, align }, cellWidth) => text(column.heading, theme.text.label, cellWidth, align),
    0,
    HEADING_PADDING,
    fill(width, HAIRLINE * 1.5, headingRule),
  );
  const hairline = fill(width, HAIRLINE, theme.colors.hairline);
  const body = rows.map((row, index): Block => {
    const box = ruled(
      ({ column, align, figures }, cellWidth) =>
        "text" in column
          ? stack(column.text(row).map(({ content, style }) => text(content, style, cellWidth)))
          : (figures[index]?.fit(cellWidth, align) ?? stack([])),
      rowPadding,
      rowPadding,
      hairline,
    );
    return { box, heading, breakable: true };
  });
  return [{ box: heading, keepWithNext: true }, ...body];
}
