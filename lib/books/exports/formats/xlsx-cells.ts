import { DAY_MS } from "@/lib/core/calendar";
import { leaf } from "@/lib/core/einvoice/xml";
import { COLUMN_NAMES, COLUMNS, type Row } from "./spreadsheet";

/** Number formats by their place in `cellXfs`. An amount's is `amount` plus its decimals. */
const STYLE = { number: 0, heading: 1, text: 2, date: 3, amount: 4 };
const FORMATS = ["yyyy\\-mm\\-dd", "#,##0", "#,##0.0", "#,##0.00", "#,##0.000", "#,##0.0000"];
const FIRST_CUSTOM_FORMAT = 164;
const TEXT_FORMAT = 49;

const EXCEL_DIGITS = 15;
const EXCEL_EPOCH = Date.parse("1899-12-30");

const style = (format: number, font = 0): string =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
const font = (weight = ""): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

export const STYLES = [
  `<numFmts>${FORMATS.map((code, index) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${code}"/>`).join("")}</numFmts>`,
  `<fonts>${font()}${font("<b/>")}</fonts>`,
  '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
  "<borders><border/></borders>",
  `<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>`,
  `<cellXfs>${style(0)}${style(0, 1)}${style(TEXT_FORMAT)}${FORMATS.map((_, index) => style(FIRST_CUSTOM_FORMAT + index)).join("")}</cellXfs>`,
].join("");

function textCell(place: string, text: string, look = STYLE.text): string {
  // Excel reads _x0041_ as the letter A, unless its first underscore is spelled that way too.
  const literal = text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return `<c r="${place}" s="${look}" t="inlineStr"><is>${leaf("t", literal, { "xml:space": "preserve" })?.trimEnd()}</is></c>`;
}

/** A figure that Excel would get wrong stays text: one of over 15 digits, or a day before its false 29 February 1900. */
function cell(place: string, kind: (typeof COLUMNS)[keyof typeof COLUMNS], value: string): string {
  const numeric = (look: number, figure: string | number): string =>
    `<c r="${place}" s="${look}"><v>${figure}</v></c>`;
  if (kind === "text") return textCell(place, value);
  if (kind === "date") {
    return value < "1900-03"
      ? textCell(place, value)
      : numeric(STYLE.date, (Date.parse(value) - EXCEL_EPOCH) / DAY_MS);
  }
  if (value.replace(/\D/g, "").replace(/^0+|(?<!0)0+$/g, "").length > EXCEL_DIGITS)
    return textCell(place, value);
  return numeric(kind === "amount" ? STYLE.amount + (value.split(".")[1]?.length ?? 0) : STYLE.number, value);
}

const placeOf = (column: number, row: number): string => `${String.fromCharCode(65 + column)}${row}`;

export const HEADING_ROW = `<row r="1">${COLUMN_NAMES.map((name, column) => textCell(placeOf(column, 1), name, STYLE.heading)).join("")}</row>`;

export function sheetRow(row: Row, position: number): string {
  const cells = COLUMN_NAMES.map((name, column) => {
    const value = row[name];
    return value === undefined ? "" : cell(placeOf(column, position), COLUMNS[name], value);
  });
  return `<row r="${position}">${cells.join("")}</row>`;
}
