import { decimal } from "@/lib/document/decimal";
import type { Line } from "@/lib/document/invoice";
import type { DecimalMark } from "@/lib/document/read-decimal";
import { markOf, numbersIn, partsOf } from "@/lib/document/written-number";
import { en } from "@/lib/i18n/translations/en";
import { emptyLine } from "./draft-values";

export const PASTED_FIELDS = {
  ignore: "Leave it out",
  description: "Description",
  detail: "Details",
  quantity: "Quantity",
  unit: "Unit",
  unitPrice: "Unit price",
  rate: "VAT rate",
} as const;

export type PastedField = keyof typeof PASTED_FIELDS;

export interface Pasted {
  rows: string[][];
  /** A guess for each column. */
  fields: PastedField[];
  /** The first row, if it has words where the others have numbers. */
  headers?: string[];
}

const NUMBER_FIELDS: PastedField[] = ["quantity", "unitPrice", "rate"];

// prettier-ignore
const UNITS = new Map<string, string>([
  ...Object.entries(en.units).flatMap(([code, label]) => [[label.toLowerCase(), code], [code.toLowerCase(), code]] as const),
  ...Object.entries({ pcs: "H87", piece: "H87", pieces: "H87", hr: "HUR", hrs: "HUR", hour: "HUR", hours: "HUR", days: "DAY", month: "MON", months: "MON" }),
]);

const HEADERS: [RegExp, PastedField][] = [
  [/total|sum/i, "ignore"],
  [/price|preis|prix|hinta|cena|pris/i, "unitPrice"],
  [/qty|quanti|hours|menge|määrä|antal/i, "quantity"],
  [/vat|tax|mwst|tva|alv|moms/i, "rate"],
];

/** A spreadsheet puts tabs between cells, and quotes around one that has a line break in it. */
function splitCells(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, plain = "", end] of text.matchAll(
    /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g,
  )) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== "\t") rows.push([]);
  }
  return rows.filter((cells) => cells.some(Boolean));
}

/** A short word beside the digits is a currency, and a longer one makes it text. */
function isNumber(text: string): boolean {
  return (
    numbersIn({ text }, undefined).length > 0 && /^([^\p{L}]?|[A-Z]{3}|kr|zł|Kč)$/u.test(partsOf(text).sign)
  );
}

/** Whether a column is the product of two others, to the cent. */
function isTotal(totals: string[], quantities: string[], prices: string[]): boolean {
  const readings = (text = ""): string[] => numbersIn({ text }, undefined);
  return totals.every((total, row) =>
    readings(total).some((sum) =>
      readings(quantities[row]).some((quantity) =>
        readings(prices[row]).some((price) => decimal(quantity).times(price).minus(sum).abs().lt("0.01")),
      ),
    ),
  );
}

function guessFields(columns: string[][], headers: string[] = []): PastedField[] {
  const isAll = (cells: string[], test: (text: string) => boolean): boolean =>
    cells.filter(Boolean).every(test);
  const fields = columns.map((cells, column): PastedField | undefined => {
    if (!cells.some(Boolean)) return "ignore";
    if (isAll(cells, (text) => UNITS.has(text.toLowerCase()))) return "unit";
    if (!isAll(cells, isNumber)) return undefined;
    return (
      HEADERS.find(([pattern]) => pattern.test(headers[column] ?? ""))?.[1] ??
      (cells.some((text) => text.includes("%")) ? "rate" : undefined)
    );
  });
  const open = [...fields.keys()].filter((column) => !fields[column]);
  const words = open.filter((column) => !isAll(columns[column] ?? [], isNumber));
  // Numbers before the description count the rows, or are codes, unless they are the only quantities there are.
  const numbers = open.filter((column) => !words.includes(column));
  const after = numbers.filter((column) => column > (words[0] ?? -1));
  const used = after.length >= 2 ? after : numbers;
  const [quantities = [], prices = []] = used.map((column) => columns[column]);
  const wanted = NUMBER_FIELDS.filter(
    (field) =>
      !fields.includes(field) && (field !== "quantity" || used.length > 1 || fields.includes("unitPrice")),
  );
  used
    .filter((column, place) => place < 2 || !isTotal(columns[column] ?? [], quantities, prices))
    .forEach((column, place) => (fields[column] = wanted[place]));
  words.forEach((column, place) => (fields[column] = (["description", "detail"] as const)[place]));
  return fields.map((field) => field ?? "ignore");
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
  const columns = Array.from({ length: width }, (_, column) => rows.map((cells) => cells[column] ?? ""));
  return { rows, headers, fields: guessFields(columns, headers) };
}

/** The decimal mark, if the numbers show it. If they do not and it matters, a number to ask about. */
export function decimalsOf({ rows, fields }: Pasted): { mark?: DecimalMark; ambiguous?: string } {
  const cells = rows.flatMap((texts) =>
    texts.filter((_, column) => NUMBER_FIELDS.includes(fields[column] ?? "ignore")).map((text) => ({ text })),
  );
  const mark = markOf(cells);
  return { mark, ambiguous: cells.find((cell) => numbersIn(cell, mark).length > 1)?.text };
}

/** What cannot be read stays as it was pasted, for the editor to mark. The unit and VAT are by default those of `like`. */
export function toLines(
  { rows, fields }: Pasted,
  mark: DecimalMark | undefined,
  like: Line | undefined,
): Line[] {
  const empty = emptyLine(like);
  return rows.map((cells) => {
    const textOf = (field: PastedField): string => cells[fields.indexOf(field)] ?? "";
    const numberOf = (field: PastedField): string =>
      numbersIn({ text: textOf(field) }, mark)[0] ?? textOf(field);
    const [description = "", ...more] = textOf("description").split(/\r?\n/);
    const rate = numberOf("rate");
    return {
      ...empty,
      description,
      detail: [...more, textOf("detail")].filter(Boolean).join("\n") || undefined,
      quantity: numberOf("quantity") || empty.quantity,
      unit: UNITS.get(textOf("unit").toLowerCase()) ?? (textOf("unit") || empty.unit),
      unitPrice: numberOf("unitPrice"),
      vat: rate === "" ? empty.vat : /^0(\.0*)?$/.test(rate) ? { category: "Z" } : { category: "S", rate },
    };
  });
}
