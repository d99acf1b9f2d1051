import { writeZip, type ZipEntry } from "./write-zip";
import type { Source, Writer } from "@/lib/books/exports/source";
import { COLUMN_NAMES, type ColumnName, type Row, rowsOf } from "@/lib/books/exports/formats/spreadsheet";
import { HEADING_ROW, sheetRow, STYLES } from "@/lib/books/exports/formats/xlsx-cells";

const ROWS_IN_SHEET = 1_048_576;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const WIDTHS: Partial<Record<ColumnName, number>> = { buyerName: 36, id: 34, customerId: 34 };

const SHEET_HEAD = [
  `${XML}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`,
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>',
  ...COLUMN_NAMES.map(
    (name, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${WIDTHS[name] ?? 17}" customWidth="1"/>`,
  ),
  `</cols><sheetData>${HEADING_ROW}`,
].join("");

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

/** The parts that list the sheets, and so can only be written once the rows have run out. */
function* listings(sheets: number[]): Generator<ZipEntry> {
  const named = sheets.map(
    (sheet) => `<sheet name="Sales${sheet > 1 ? ` ${sheet}` : ""}" sheetId="${sheet}" r:id="rId${sheet}"/>`,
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

/** Rows that one sheet cannot hold go on in the next. */
export async function* workbook(
  rows: AsyncIterator<Row>,
  rowsInSheet = ROWS_IN_SHEET,
): AsyncGenerator<ZipEntry> {
  let next = await rows.next();
  async function* sheet(): AsyncGenerator<string> {
    yield SHEET_HEAD;
    for (let position = 2; !next.done && position <= rowsInSheet; position++) {
      yield sheetRow(next.value, position);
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
  yield* listings(sheets);
}

async function* allRows({ view, query }: Source): AsyncGenerator<Row> {
  for await (const document of view(query)) yield* rowsOf(document);
}

export const writeXlsx: Writer = (source) => ({
  content: writeZip(workbook(allRows(source)), source.context.services.now()),
  contentType: `${SPREADSHEET}.sheet`,
  filename: `${source.stem}.xlsx`,
});
