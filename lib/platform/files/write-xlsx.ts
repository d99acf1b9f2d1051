import { DAY_MS } from "@/lib/core/calendar";
import { leaf } from "@/lib/core/einvoice/xml";
import { columnLetter } from "@/lib/platform/files/upload/sheet";
import type { ZipEntry } from "./write-zip";

export interface XlsxColumn {
  name: string;
  holds: "text" | "date" | "number" | "amount";
  /** In characters. */
  width?: number;
}

/** By the names of the columns. Numbers are decimal strings, and dates are YYYY-MM-DD. */
type XlsxRow = Record<string, string | undefined>;

export interface XlsxLayout {
  /** Written into the XML as it is, so never a user's text. */
  sheetName: string;
  columns: readonly XlsxColumn[];
}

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

const STYLES = [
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

/**
 * Writes as text what Excel would get wrong: a number of over 15 digits, or a date before March 1900, which
 * Excel takes for a leap year.
 */
function cell(place: string, kind: XlsxColumn["holds"], value: string): string {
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

const placeOf = (column: number, row: number): string => `${columnLetter(column)}${row}`;

function dataRow(columns: readonly XlsxColumn[], row: XlsxRow, position: number): string {
  const cells = columns.map(({ name, holds }, column) => {
    const value = row[name];
    return value === undefined ? "" : cell(placeOf(column, position), holds, value);
  });
  return `<row r="${position}">${cells.join("")}</row>`;
}

const ROWS_IN_SHEET = 1_048_576;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml";

export const XLSX_CONTENT_TYPE = `${SPREADSHEET}.sheet`;

function sheetHead(columns: readonly XlsxColumn[]): string {
  const headings = columns.map(({ name }, column) => textCell(placeOf(column, 1), name, STYLE.heading));
  return [
    `${XML}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`,
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>',
    ...columns.map(
      ({ width = 17 }, index) =>
        `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
    ),
    `</cols><sheetData><row r="1">${headings.join("")}</row>`,
  ].join("");
}

const part = (name: string, ...markup: string[]): ZipEntry => ({ name, content: [XML, ...markup] });

function relations(name: string, targets: [kind: string, target: string][]): ZipEntry {
  const listed = targets.map(
    ([kind, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${target}"/>`,
  );
  return part(
    name,
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
    ...listed,
    "</Relationships>",
  );
}

/** The files that list the sheets. They come last, since the number of sheets is known only then. */
function* listings(sheetName: string, sheets: number[]): Generator<ZipEntry> {
  const named = sheets.map(
    (sheet) =>
      `<sheet name="${sheetName}${sheet > 1 ? ` ${sheet}` : ""}" sheetId="${sheet}" r:id="rId${sheet}"/>`,
  );
  yield part(
    "xl/workbook.xml",
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...named,
    "</sheets></workbook>",
  );
  yield relations("xl/_rels/workbook.xml.rels", [
    ...sheets.map((sheet): [string, string] => ["worksheet", `worksheets/sheet${sheet}.xml`]),
    ["styles", "styles.xml"],
  ]);
  const typed = (name: string, kind: string): string =>
    `<Override PartName="/xl/${name}.xml" ContentType="${SPREADSHEET}.${kind}+xml"/>`;
  yield part(
    "[Content_Types].xml",
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    typed("workbook", "sheet.main"),
    typed("styles", "styles"),
    ...sheets.map((sheet) => typed(`worksheets/sheet${sheet}`, "worksheet")),
    "</Types>",
  );
}

/** The files of a workbook, for `writeZip`. Rows that one sheet cannot hold continue in the next. */
export async function* workbookEntries(
  { sheetName, columns }: XlsxLayout,
  rows: AsyncIterator<XlsxRow>,
  rowsInSheet = ROWS_IN_SHEET,
): AsyncGenerator<ZipEntry> {
  let next = await rows.next();
  async function* sheet(): AsyncGenerator<string> {
    yield sheetHead(columns);
    for (let position = 2; !next.done && position <= rowsInSheet; position++) {
      yield dataRow(columns, next.value, position);
      next = await rows.next();
    }
    yield "</sheetData></worksheet>";
  }

  yield relations("_rels/.rels", [["officeDocument", "xl/workbook.xml"]]);
  yield part("xl/styles.xml", `<styleSheet ${MAIN}>`, STYLES, "</styleSheet>");
  const sheets: number[] = [];
  do {
    sheets.push(sheets.length + 1);
    yield { name: `xl/worksheets/sheet${sheets.length}.xml`, content: sheet() };
  } while (!next.done);
  yield* listings(sheetName, sheets);
}
