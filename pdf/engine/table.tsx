import { Text, View } from "@react-pdf/renderer";
import { createContext, type ReactElement, useContext } from "react";
import { addBoxMarks, type Mark, type MarkBox } from "./marks";
import type { FlowBlock } from "./paginate";
import type { Style, StyleProp } from "./react-pdf";
import { type Tag, tagFor } from "./structure";
import { inheritText, type ResolvedStyle, resolveStyle, type TextStyle } from "./styles";
import { TextBox } from "./text/text-box";

/** A paragraph of a cell. */
export interface Passage {
  text: string;
  style?: Style;
}

export type TableColumn<Row> = { heading: string } & (
  | {
      /** Text columns share the width that is left, and wrap. */
      text(row: Row): readonly Passage[];
    }
  | {
      /** A figure column is as wide as its content. A figure never wraps, and shrinks as a last resort. */
      figure(row: Row): string;
      align: "left" | "right";
      /** Makes room for this in bold too, so that several tables can have the same columns. */
      widest?: string;
    }
);

/** Of a row. Its style may have margins, padding, borders, a background and type. */
export interface RowOptions {
  style: Style;
  /** One cell across all the columns, in place of theirs. */
  spanningText?: string;
  keepWithNext?: boolean;
  /** As the `id` of a node. */
  id?: string;
  /** Is given to the page's `layout`, if this is the first row on the page. */
  runningHead?: string;
}

export interface TableDefinition<Row> {
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  headingStyle: Style;
  rowOptions(row: Row, index: number): RowOptions;
}

const PLAIN_ROW = { flexDirection: "row", columnGap: 14 } as const;

/** True under the engine, and false under react-pdf's own `renderToBuffer`. */
export const HasFastTables = createContext(false);

/**
 * A table whose heading repeats on each page. The engine lays out its rows itself, since a flexbox for each would
 * take ten times as long.
 */
export function Table<Row>({ style, ...table }: TableDefinition<Row> & { style?: StyleProp }): ReactElement {
  if (useContext(HasFastTables)) return <View style={style} {...{ table }} />;

  const { columns, rows, headingStyle } = table;
  const cellStyle = (column: TableColumn<Row>): Style =>
    "text" in column ? { flex: 2.5 } : { flex: 1, textAlign: column.align };
  return (
    <View style={style}>
      <View fixed style={[headingStyle, PLAIN_ROW]}>
        {columns.map((column, index) => (
          <Text key={index} style={cellStyle(column)}>
            {column.heading}
          </Text>
        ))}
      </View>
      {rows.map((row, index) => {
        const { style, spanningText } = table.rowOptions(row, index);
        const cells = columns.map((column, index) => (
          <View key={index} style={cellStyle(column)}>
            {("text" in column ? column.text(row) : [{ text: column.figure(row) }]).map((passage, index) => (
              <Text key={index} style={passage.style}>
                {passage.text}
              </Text>
            ))}
          </View>
        ));
        return (
          <View key={index} style={[style, PLAIN_ROW]}>
            {spanningText === undefined ? cells : <Text>{spanningText}</Text>}
          </View>
        );
      })}
    </View>
  );
}

/** A row's style, and the text style of each of its cells. */
interface RowLook {
  box: ResolvedStyle;
  text: TextStyle;
  cells: TextStyle[];
  passages: Map<Style, TextStyle>;
  /** By column. Quantities and rates repeat, and each is set only once. */
  figures: Map<string, TextBox>[];
}

interface MeasuredRow<Row> {
  row: Row;
  options: RowOptions;
  look: RowLook;
  figures: (TextBox | undefined)[];
}

/** The fast path of `Table`. It measures the figures once, and can then be laid out to any width. */
export class TableBox<Row = unknown> {
  private readonly looks = new Map<Style, RowLook>();
  private readonly rows: MeasuredRow<Row>[];
  private readonly headings: TextBox[];
  /** Null for a text column. */
  private readonly wantedWidths: (number | null)[];

  constructor(
    private readonly table: TableDefinition<Row>,
    private readonly text: TextStyle,
  ) {
    const { columns, headingStyle } = table;
    this.rows = table.rows.map((row, index) => {
      const options = table.rowOptions(row, index);
      const look = this.lookOf(options.style);
      const figures = columns.map((column, at) =>
        "figure" in column && options.spanningText === undefined
          ? figureBox(look, at, column.figure(row))
          : undefined,
      );
      return { row, options, look, figures };
    });
    const { cells } = this.lookOf(headingStyle);
    this.headings = columns.map(
      ({ heading }, at) => new TextBox(heading, { ...text, ...cells[at], isOneLine: false }),
    );
    this.wantedWidths = columns.map((column, at) => {
      if ("text" in column) return null;
      const widest = new TextBox(column.widest ?? "", { ...text, isBold: true });
      return [this.headings[at], widest, ...this.rows.map(({ figures }) => figures[at])].reduce(
        (most, box) => Math.max(most, box?.measure(Infinity).width ?? 0),
        0,
      );
    });
  }

  measure(width: number): { width: number; height: number } {
    return { width, height: this.addMarks([], 0, 0, width, undefined) };
  }

  /** For a table inside a flexbox, which is not broken between its rows. Returns its height. */
  addMarks(marks: Mark[], left: number, top: number, width: number, parent: Tag | undefined): number {
    let y = top;
    for (const { box } of this.blocks(left, width, parent)) {
      for (const mark of box.marks) marks.push({ ...mark, y: mark.y + y });
      y += box.height;
    }
    return y - top;
  }

  /** A block for the heading, and one for each row. */
  blocks(left: number, width: number, parent: Tag | undefined): FlowBlock[] {
    const { columns, headingStyle } = this.table;
    const { widths, gap } = shareWidth(this.wantedWidths, width);
    const table = parent && tagFor("Table", parent);

    /** `addCell` returns the height of what it added. */
    const rowBox = (
      style: ResolvedStyle,
      cellWidths: readonly number[],
      addCell: (marks: Mark[], at: number, x: number, y: number, room: number) => number,
    ): MarkBox => {
      const { margin, inset } = style;
      const cells: Mark[] = [];
      let [x, tallest] = [left, 0];
      cellWidths.forEach((room, at) => {
        tallest = Math.max(tallest, addCell(cells, at, x, margin.Top + inset.Top, room));
        x += room + gap;
      });
      const height = inset.Top + tallest + inset.Bottom;
      const marks: Mark[] = [];
      addBoxMarks(marks, style, {
        x: left + margin.Left,
        y: margin.Top,
        width: width - margin.Left - margin.Right,
        height,
      });
      return { height: margin.Top + height + margin.Bottom, marks: marks.concat(cells) };
    };

    const headingBox = (tr: Tag | undefined): MarkBox =>
      rowBox(
        this.lookOf(headingStyle).box,
        widths,
        (marks, at, x, y, room) =>
          this.headings[at]?.addMarks(marks, x, y, room, tr && tagFor("ColumnHeader", tr)) ?? 0,
      );
    // Screen readers get the heading once.
    const heading = headingBox(undefined);

    const body = this.rows.map(({ row, options, look, figures }): FlowBlock => {
      const { spanningText, keepWithNext, id, runningHead } = options;
      const tr = table && tagFor("TR", table);
      const addCell = (marks: Mark[], at: number, x: number, y: number, room: number): number => {
        const td = tr && tagFor("TD", tr);
        if (spanningText !== undefined) {
          if (td) td.attributes = `/O/Table/ColSpan ${columns.length}`;
          return new TextBox(spanningText, look.text).addMarks(marks, x, y, room, td);
        }
        const column = columns[at];
        if (!column || !("text" in column)) return figures[at]?.addMarks(marks, x, y, room, td) ?? 0;
        const passages = column.text(row);
        return passages.reduce((height, { text, style }) => {
          const tag = td && passages.length > 1 ? tagFor("P", td) : td;
          return (
            height + new TextBox(text, passageStyle(look, style)).addMarks(marks, x, y + height, room, tag)
          );
        }, 0);
      };
      const box = rowBox(look.box, spanningText === undefined ? widths : [width], addCell);
      return { box, heading, isBreakable: true, keepWithNext, id, runningHead };
    });
    return [{ box: headingBox(table && tagFor("TR", table)), keepWithNext: true }, ...body];
  }

  private lookOf(style: Style): RowLook {
    let look = this.looks.get(style);
    if (!look) {
      const box = resolveStyle(style);
      const text = inheritText(this.text, box);
      const cells = this.table.columns.map((column) =>
        "figure" in column ? { ...text, textAlign: column.align, isOneLine: true } : text,
      );
      this.looks.set(style, (look = { box, text, cells, passages: new Map(), figures: [] }));
    }
    return look;
  }
}

function figureBox({ text, cells, figures }: RowLook, column: number, figure: string): TextBox {
  const known = (figures[column] ??= new Map());
  let box = known.get(figure);
  if (!box) known.set(figure, (box = new TextBox(figure, cells[column] ?? text)));
  return box;
}

function passageStyle({ text, passages }: RowLook, style: Style | undefined): TextStyle {
  if (!style) return text;
  const known = passages.get(style) ?? inheritText(text, resolveStyle(style));
  passages.set(style, known);
  return known;
}

const NARROWEST_GAP = 14;
const WIDEST_GAP = 24;
const MOST_FOR_GAPS = 0.15;
const LEAST_FOR_TEXT = 0.28;
const AMPLE_FOR_TEXT = 0.44;

function total(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}

/**
 * Gives each figure column the width that it wants, and text columns (null) the rest. With room to
 * spare the gaps grow. With too little, the wide figure columns shrink alike and the narrow ones not.
 */
function shareWidth(wanted: readonly (number | null)[], width: number): { widths: number[]; gap: number } {
  const figures = wanted.filter((each) => each !== null);
  const textColumns = wanted.length - figures.length;
  const gaps = Math.max(1, wanted.length - 1);
  const besideText = (share: number): number => (textColumns > 0 ? width * (1 - share) : width);

  const narrowestGap = Math.min(NARROWEST_GAP, (width * MOST_FOR_GAPS) / gaps);
  const gap = Math.max(
    narrowestGap,
    Math.min(WIDEST_GAP, (besideText(AMPLE_FOR_TEXT) - total(figures)) / gaps),
  );

  const room = besideText(LEAST_FOR_TEXT) - gap * gaps;
  const isNarrow = (each: number): boolean => each <= room / figures.length;
  const narrow = total(figures.filter(isNarrow));
  const scale = total(figures) > room ? (room - narrow) / (total(figures) - narrow) : 1;
  const fitted = (each: number): number => (isNarrow(each) ? each : each * scale);

  const spare = width - gap * (wanted.length - 1) - total(figures.map(fitted));
  const widths = wanted.map((each) => {
    if (each === null) return spare / textColumns;
    return fitted(each) + (textColumns === 0 ? spare / figures.length : 0);
  });
  return { widths, gap };
}
