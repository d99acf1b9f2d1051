import type { Line } from "@/lib/core/document/invoice";
import type { DecimalMark } from "@/lib/core/document/read-decimal";
import { hasRate, type Vat } from "@/lib/core/document/vat";
import { markOf, numbersIn } from "@/lib/core/document/written-number";
import { emptyLine } from "./draft-values";
import { guessFields, isNumber, type PastedField, UNITS } from "./pasted-columns";

export interface Pasted {
  rows: string[][];
  /** A guess for each column. */
  fields: PastedField[];
  /** The first row, if it has words where the others have numbers. */
  headers?: string[];
}

const NUMBER_FIELDS: PastedField[] = ["quantity", "unitPrice", "discount", "rate"];
/** Guessing reads every row of each column. Any further columns are left for the person to choose. */
const GUESSED_COLUMNS = 50;

/** A spreadsheet puts tabs between cells, and quotes around one that has a line break in it. */
function splitCells(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, plain = "", end] of text.matchAll(
    /(?<![^\t\r\n])(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g,
  )) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== "\t") rows.push([]);
  }
  return rows.filter((cells) => cells.some(Boolean));
}

/** Undefined for plain text, which is pasted as it is. */
export function readPasted(text: string): Pasted | undefined {
  const all = splitCells(text);
  const [first = [], second] = all;
  if (!second && first.filter(Boolean).length < 2) return undefined;
  const headers =
    second?.some(isNumber) && !first.some(isNumber) && first.filter(Boolean).length > 1 ? first : undefined;
  const rows = headers ? all.slice(1) : all;
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const columns = Array.from({ length: Math.min(width, GUESSED_COLUMNS) }, (_, column) =>
    rows.map((cells) => cells[column] ?? ""),
  );
  const guesses = guessFields(columns, headers);
  return { rows, headers, fields: Array.from({ length: width }, (_, column) => guesses[column] ?? "ignore") };
}

/** The decimal mark, if the numbers show it. If they do not and it matters, a number to ask about. */
export function decimalsOf({ rows, fields }: Pasted): { mark?: DecimalMark; ambiguous?: string } {
  const cells = rows.flatMap((texts) =>
    texts.filter((_, column) => NUMBER_FIELDS.includes(fields[column] ?? "ignore")).map((text) => ({ text })),
  );
  const mark = markOf(cells);
  return { mark, ambiguous: cells.find((cell) => numbersIn(cell, mark).length > 1)?.text };
}

const isZero = (number: string): boolean => /^0(\.0*)?$/.test(number);

/** A rate does not say why there is no VAT, so a zero keeps a category such as reverse charge. */
function vatAt(rate: string, usual: Vat): Vat {
  if (rate === "") return usual;
  if (isZero(rate)) return hasRate(usual.category) ? { category: "Z" } : usual;
  return { category: hasRate(usual.category) ? usual.category : "S", rate };
}

/** What cannot be read stays as it was pasted, for the editor to mark. The unit and VAT are by default those of `like`. */
export function toLines(
  { rows, fields }: Pasted,
  mark: DecimalMark | undefined,
  like: Line | undefined,
): Line[] {
  const empty = emptyLine(like);
  const columns = new Map([...new Set(fields)].map((field) => [field, fields.indexOf(field)]));
  return rows.map((cells) => {
    const textOf = (field: PastedField): string => cells[columns.get(field) ?? -1] ?? "";
    const numberOf = (field: PastedField): string =>
      numbersIn({ text: textOf(field) }, mark)[0] ?? textOf(field);
    const [description = "", ...more] = textOf("description").split(/\r?\n/);
    const discount = numberOf("discount");
    return {
      ...empty,
      description,
      detail: [...more, textOf("detail")].filter(Boolean).join("\n") || undefined,
      quantity: numberOf("quantity") || empty.quantity,
      unit: UNITS.get(textOf("unit").toLowerCase()) ?? (textOf("unit") || empty.unit),
      unitPrice: numberOf("unitPrice"),
      allowances: discount === "" || isZero(discount) ? [] : [{ percent: discount.replace(/^-/, "") }],
      vat: vatAt(numberOf("rate"), empty.vat),
    };
  });
}
