import { type Box, fill, offset, overlay, space, stack } from "../engine/marks";
import type { Block } from "../engine/paginate";
import { type Column, table } from "../layout/table";
import { text, type TextStyle } from "../engine/text/text-box";
import { HAIRLINE, type Theme } from "../templates/theme";
import type { Chapter, Row } from "./booklet";
import { WIDTH } from "./look";

/** A chapter without its rows. `widest` has each column's longest cell, so that every part gets the same columns. */
export type ChapterHead = Omit<Chapter, "rows"> & { widest: string[] };

const ROW_PADDING = 3;
const BAND_OVERHANG = 5;

function isSum(row: Row | undefined): boolean {
  return row?.role === "subtotal" || row?.role === "total";
}

function columnsOf(
  { headings }: ChapterHead,
  styleOf: (row: Row) => TextStyle,
  small: TextStyle,
): Column<Row>[] {
  return headings.map(({ label: heading, holds }, index) => {
    const cell = (row: Row): string => row.cells[index] ?? "";
    if (holds !== "text") return { heading, figure: cell, align: holds && "start" };
    return {
      heading,
      text: (row) => [
        { content: cell(row), style: styleOf(row) },
        ...(row.detail ? [{ content: row.detail, style: small }] : []),
      ],
    };
  });
}

function emphasized(box: Box, { role }: Row, { colors }: Theme): Box {
  if (role === "subtotal") return overlay([offset(fill(WIDTH, HAIRLINE, colors.muted), 0, -HAIRLINE), box]);
  if (role !== "total") return box;
  const band = fill(WIDTH + 2 * BAND_OVERHANG, box.height, colors.tint, 2);
  const figures = { ...box, marks: box.marks.filter(({ ink }) => ink.kind === "text") };
  return offset(overlay([offset(band, -BAND_OVERHANG), figures]), 0, 3);
}

/** A block for each row. The first also carries the table's heading, and the chapter's title if it `begins` here. */
export function chapterBlocks(
  head: ChapterHead,
  rows: readonly Row[],
  begins: boolean,
  theme: Theme,
): Block[] {
  const body = { ...theme.text.small, color: theme.colors.ink };
  const bold: TextStyle = { ...body, variant: "bold" };
  const styleOf = (row: Row): TextStyle => (row.role ? bold : body);
  const [heading, , ...blocks] = table<Row>({
    columns: columnsOf(head, styleOf, { ...theme.text.small, size: 7, leading: 10 }),
    rows: [
      { cells: head.widest, role: "total" },
      ...rows.map((row) => (row.role === "group" ? { cells: [] } : row)),
    ],
    width: WIDTH,
    theme,
    figureStyle: styleOf,
    rowPadding: ROW_PADDING,
    headingRule: theme.colors.accent,
  }).map(({ box }) => box);
  const title = begins
    ? [text(head.title, { ...theme.text.heading, size: 14, leading: 19 }, WIDTH), space(9)]
    : [];
  const groupStyle = { ...theme.text.strong, color: theme.colors.accent };

  return rows.map((row, index): Block => {
    const isGroup = row.role === "group";
    const box = isGroup
      ? stack([space(9), text(row.cells[0] ?? "", groupStyle, WIDTH), space(2)])
      : emphasized(blocks[index] ?? space(0), row, theme);
    // A sum never stands alone at the top of a page.
    const keepWithNext = isGroup || isSum(rows[index + 1]);
    return index === 0
      ? { box: stack([...title, heading ?? space(0), box]), gap: 28, keepWithNext }
      : { box, heading, keepWithNext };
  });
}
