import { CsvError, parse } from "csv-parse/sync";
import { MAX_COLUMNS, MAX_ROWS } from "./schemas";
import { cleanCellText, HEADER_DEPTH, overLimit, type SheetRow, sizeGuard, unreadableFile } from "./sheet";

const DELIMITERS = [",", ";", "\t", "|"];
const SEP_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;

function split(text: string, delimiter: string): SheetRow[] {
  const rows: SheetRow[] = [];
  const checkSize = sizeGuard();
  let number = 0;
  parse(text, {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    on_record(record: string[]) {
      number++;
      const texts = record.map(cleanCellText);
      const width = texts.findLastIndex(Boolean) + 1;
      if (width > MAX_COLUMNS) throw overLimit("columns");
      const cells = width > 0 ? texts.slice(0, MAX_COLUMNS).map((text) => ({ text })) : [];
      checkSize({ number, cells });
      if (width > 0) rows.push({ number, cells });
      if (rows.length > MAX_ROWS + HEADER_DEPTH) throw overLimit("rows");
      return null;
    },
  });
  return rows;
}

/** How many cells the first rows have, counting only the width that most of them agree on. */
function regularity(rows: SheetRow[]): number {
  const widths = rows.map(({ cells }) => cells.length);
  return Math.max(
    0,
    ...widths.map((width) => (width > 1 ? widths.filter((other) => other === width).length : 0)),
  );
}

/** The delimiter that makes the most headers known, and failing that the most regular table. */
function guessDelimiter(text: string, countHeaders: (rows: SheetRow[]) => number): string {
  // Blank out delimiters and line breaks inside quotes, so that the sample can be split by lines.
  const lines =
    text.replace(/"([^"]*)"/g, (_, cell: string) => cell.replace(/[,;\t|\r\n]/g, " ")).match(/[^\r\n]+/g) ??
    [];
  const sample = lines.filter((line) => /[^\s,;|]/.test(line)).slice(0, HEADER_DEPTH);
  const trials = DELIMITERS.map((delimiter) => {
    const rows = sample.map((line, number) => ({
      number,
      cells: line.split(delimiter, MAX_COLUMNS).map((text) => ({ text })),
    }));
    const headers = countHeaders(rows);
    const isList = headers === 1 && countHeaders(rows.filter(({ cells }) => cells.length > 1)) === 0;
    // In a file of one column, a comma is part of a name and no delimiter.
    return { delimiter, headers, regularity: isList ? -regularity(rows) : regularity(rows) };
  });
  return trials.sort((a, b) => b.headers - a.headers || b.regularity - a.regularity)[0]?.delimiter ?? ",";
}

export function readCsv(whole: string, countHeaders: (rows: SheetRow[]) => number): SheetRow[] {
  const [sepLine = "", declared] = SEP_LINE.exec(whole) ?? [];
  // DOS ends a file with Ctrl+Z.
  const text = whole.slice(sepLine.length, whole.endsWith("\x1a") ? -1 : undefined);
  try {
    return split(text, declared ?? guessDelimiter(text, countHeaders));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadableFile(`The file cannot be read as CSV. ${error.message}.`, error);
  }
}
