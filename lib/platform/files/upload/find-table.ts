import { countFieldsNamed, type Glossary, type HeaderMeaning, MAX_HEADER_LENGTH } from "./glossary";
import { MAX_ROWS, type Question } from "./schemas";
import {
  hasValue,
  HEADER_DEPTH,
  mapWithPauses,
  overLimit,
  type Sheet,
  type SheetRow,
  unreadableFile,
} from "./sheet";

export interface SheetTable {
  headers: string[];
  /** What the headers mean, where a program uses a word in a way of its own. */
  readAs?: string[];
  rows: SheetRow[];
  /** Tell the user of rows that are left out. */
  notes: string[];
}

export interface SheetColumn {
  index: number;
  header: string;
  /** The field that the user gave it, `ignore`, or empty. */
  answer: string;
  /** A sample of its values. */
  texts: string[];
  meanings: HeaderMeaning[];
}

const SAMPLE_SIZE = 40;
const SAMPLE_LENGTH = 100;

export function sampleOf(rows: SheetRow[], column: number): string[] {
  const texts = [];
  for (const { cells } of rows) {
    const cell = cells[column];
    if (hasValue(cell) && texts.push(cell.text.slice(0, SAMPLE_LENGTH)) === SAMPLE_SIZE) break;
  }
  return texts;
}

const textsOf = ({ cells }: SheetRow): string[] => cells.map(({ text }) => text);
const filledIn = (row: SheetRow): number => textsOf(row).filter(Boolean).length;

const TOTAL =
  /^(grand |sub)?(totals?|totale|totalt|totaal|sum|summa|summe|gesamt|yhteensä|kokku|razem|celkem|összesen|итого|всего|разом):?$/i;

/** "Total" may be a company's name, so a row counts as totals only if it has no other word. */
function isTotals(row: SheetRow): boolean {
  const [label = "", ...figures] = textsOf(row).filter(Boolean);
  return TOTAL.test(label) && figures.every((text) => !/\p{L}{4}|^\p{L}/u.test(text));
}

function askForHeader(rows: SheetRow[]): Question {
  const options = rows.slice(0, 5).map((row) => ({
    value: String(row.number),
    label: `Row ${row.number}: ${textsOf(row).filter(Boolean).join(", ").slice(0, 60)}`,
  }));
  return {
    message: "Which row has the names of the columns?",
    parameter: "headerRow",
    options: [...options, { value: "0", label: "None of them" }],
  };
}

/** Finds the header under whatever title stands above it. */
export async function findTable(
  { name, rows }: Sheet,
  glossary: Glossary,
  answer: number | undefined,
): Promise<SheetTable | { question: Question }> {
  if (rows.length === 0) throw unreadableFile("The file is empty.");
  const counts = await mapWithPauses(rows.slice(0, HEADER_DEPTH), (row) => countFieldsNamed(glossary, row));
  const most = Math.max(...counts);
  // A title above the header may also be a known word, so prefer the row with the most cells.
  const [likeliest] = rows
    .filter((_, index) => most > 0 && counts[index] === most)
    .sort((a, b) => filledIn(b) - filledIn(a));
  // One known word, under a row as wide as its own, is more likely a value.
  const isDoubtful =
    most === 1 &&
    rows.some((row) => likeliest && row.number < likeliest.number && filledIn(row) >= filledIn(likeliest));
  const headerRow = answer ?? (isDoubtful ? undefined : likeliest?.number);
  if (headerRow === undefined) return { question: askForHeader(rows) };

  const header = rows.find(({ number }) => number === headerRow);
  const headers = header ? textsOf(header) : [];
  // A printed list has rules, and repeats its header on each page.
  const isData = ({ cells }: SheetRow): boolean =>
    cells.some(({ text }) => /[\p{L}\p{N}]/u.test(text)) &&
    (cells.length !== headers.length || cells.some(({ text }, column) => text !== headers[column]));
  const body = rows.filter((row) => row.number > headerRow && isData(row));
  const last = body.at(-1);
  const totalsRow = last && isTotals(last) ? body.pop()?.number : undefined;
  if (body.length === 0) throw unreadableFile(`The file has no rows under its header in row ${headerRow}.`);
  if (body.length > MAX_ROWS) throw overLimit("rows");

  // In CSV, a row wider than the header is an error, such as an unquoted delimiter. In a workbook, the extra
  // column just has no name.
  const width =
    header && name === undefined
      ? headers.length
      : Math.max(headers.length, ...body.map(({ cells }) => cells.length));
  return {
    headers: Array.from({ length: width }, (_, column) => headers[column]?.slice(0, MAX_HEADER_LENGTH) ?? ""),
    rows: body,
    notes: totalsRow ? [`Row ${totalsRow} holds totals, and is left out.`] : [],
  };
}
