/** A decimal or a date that Arve wrote, which needs no escaping. Any other cell is treated as a user's text. */
export interface CsvFigure {
  figure: string;
}

export type CsvCell = string | CsvFigure | undefined;

/** Without it, Excel reads UTF-8 in the computer's own code page. */
export const BYTE_ORDER_MARK = "\ufeff";

/** A spreadsheet runs a cell that begins like a formula, quoted or not, unless an apostrophe comes first. */
export function escapeFormula(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
}

export function quoteCsv(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function withDecimalComma(figure: string): string {
  return figure.replace(".", ",");
}

/** With semicolons, figures get a decimal comma, as Excel expects in the locales that use them. */
export function csvLine(cells: readonly CsvCell[], delimiter: "comma" | "semicolon" = "comma"): string {
  const written = cells.map((cell = "") => {
    if (typeof cell !== "string") return delimiter === "comma" ? cell.figure : withDecimalComma(cell.figure);
    // Both delimiters are quoted, since the spreadsheet that opens the file may split at either.
    return /[",;\t\r\n]/.test(cell) ? quoteCsv(escapeFormula(cell)) : escapeFormula(cell);
  });
  return `${written.join(delimiter === "comma" ? "," : ";")}\r\n`;
}

export function dayFirst(date: string): string {
  return date.split("-").reverse().join("/");
}
