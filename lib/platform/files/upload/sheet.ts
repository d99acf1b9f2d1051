import { setImmediate } from "node:timers/promises";
import { ArveError } from "@/lib/core/errors";
import { normalize } from "@/lib/core/i18n/normalize";
import { MAX_CELL_LENGTH, MAX_CELLS, MAX_CHARACTERS, MAX_COLUMNS, MAX_ROWS } from "./schemas";

export interface SheetCell {
  text: string;
  /** A workbook's own number, whose text has a decimal point whatever the language. */
  isNumber?: boolean;
  /** A formula that failed or was never calculated, or a date. No field can be read from it. */
  fault?: string;
}

export interface SheetRow {
  /** Counted from 1. */
  number: number;
  cells: SheetCell[];
}

/** Only the rows that hold something. */
export interface Sheet {
  name?: string;
  rows: SheetRow[];
}

/** How far down the header is looked for. */
export const HEADER_DEPTH = 30;

export function unreadableFile(message: string, cause?: unknown): ArveError {
  return new ArveError("validation_failed", message, { fields: [{ path: "", message }], cause });
}

const LIMITS = { rows: MAX_ROWS, columns: MAX_COLUMNS, cells: MAX_CELLS, characters: MAX_CHARACTERS };

export function overLimit(what: keyof typeof LIMITS): ArveError {
  return new ArveError(
    "too_large",
    `The file has more than the limit of ${LIMITS[what]} ${what}. Import it in parts.`,
  );
}

/** Returns a function to call with each row. It throws once the sheet is too large to pass to the main thread. */
export function sizeGuard(): (row: SheetRow) => void {
  let [count, characters] = [0, 0];
  return ({ number, cells }) => {
    const long = cells.findIndex(({ text }) => text.length > MAX_CELL_LENGTH);
    if (long >= 0) {
      const message = `Cell ${columnLetter(long)}${number} has more than the limit of ${MAX_CELL_LENGTH} characters.`;
      throw new ArveError("too_large", message);
    }
    if ((count += cells.length) > MAX_CELLS) throw overLimit("cells");
    // A workbook stores a repeated text once, but on the main thread each cell gets its own copy, so each counts.
    for (const { text } of cells) characters += text.length;
    if (characters > MAX_CHARACTERS) throw overLimit("characters");
  };
}

/** Drops what no one meant to type: stray and invisible spaces, and the guards that keep Excel from making a number of text. */
export function cleanCellText(text: string): string {
  return normalize(text)
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .replace(/^="(.*)"$/s, "$1")
    .replace(/^'(?=[=+@-]|\d+$)/, "");
}

/** False for an empty cell, and for the dash, N/A or NULL that programs write in place of one. */
export function hasValue(cell: SheetCell | undefined): cell is SheetCell {
  return cell !== undefined && cell.text !== "" && !/^(-+|[–—]|n\/a|null|\\N)$/i.test(cell.text);
}

export function columnLetter(index: number): string {
  return (
    (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26))
  );
}

const PAUSE_AFTER_MS = 5;

/**
 * Like `map`, but yields to the event loop every few milliseconds. It pauses by time, not by count, since one
 * row may cost as much as a thousand.
 */
export async function mapWithPauses<From, To>(items: From[], change: (item: From) => To): Promise<To[]> {
  const changed: To[] = [];
  let start = performance.now();
  for (const item of items) {
    changed.push(change(item));
    if (performance.now() - start < PAUSE_AFTER_MS) continue;
    await setImmediate();
    start = performance.now();
  }
  return changed;
}
