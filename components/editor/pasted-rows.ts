import { decimal } from "@/lib/core/document/decimal";
import type { Line } from "@/lib/core/document/invoice";
import { type DecimalMark, decimalMarkOf, numbersIn, splitNumber } from "@/lib/core/document/read-decimal";
import { hasRate, type Vat } from "@/lib/core/document/vat";
import { isKnownVatRate } from "@/lib/core/document/vat-rates";
import { en } from "@/lib/core/i18n/translations/en";
import { emptyLine } from "./draft-values";

export const PASTED_FIELDS = {
  ignore: "Leave it out",
  description: "Description",
  detail: "Details",
  quantity: "Quantity",
  unit: "Unit",
  unitPrice: "Unit price",
  discount: "Discount %",
  rate: "VAT rate",
} as const;

export type PastedField = keyof typeof PASTED_FIELDS;

// prettier-ignore
const UNIT_CODES_BY_NAME = new Map<string, string>([
  ...Object.entries(en.units).flatMap(([code, label]) => [[label.toLowerCase(), code], [code.toLowerCase(), code]] as const),
  ...Object.entries({ pcs: "H87", piece: "H87", pieces: "H87", hr: "HUR", hrs: "HUR", hour: "HUR", hours: "HUR", days: "DAY", month: "MON", months: "MON" }),
]);

const TOTAL = /total|sum|gesamt/i;
const PRICE = /pri[cjsx]|preis|precio|prezzo|preço|hinta|\bhind|cena|tari[ef]|stunden(satz|lohn)|ц[іе]на/i;
const QUANTITY =
  /qty|quanti|cantidad|hours|days|units|pcs|menge|anz|stk|stunden|uren|määrä|aa?ntal|qté|ilość|kogus|кількість|количество/i;
const DISCOUNT = /disc|rabat|nachlass|skonto|remise|alennus|korting|sconto|descuento|знижка/i;
const VAT = /vat|tax|gst|steuer|mwst|ust\b|tva|alv|moms|btw|iva|dph|^km|пдв/i;
const CODE = /^(#|pos|lp|№)\.?$|\b(no|nr|sku|code)\b/i;
/** After the price, such a column is the line's total. Before it, it may be the quantity. */
const AMOUNT = /amount|betrag|montant|importe?|bedrag|belopp|wartość|сума|сумма/i;

/** A short word beside the digits is a currency, and a longer one makes it text. */
function isNumber(text: string): boolean {
  return (
    numbersIn({ text }, undefined).length > 0 &&
    /^([^\p{L}]?|[A-Z]{3}|kr|zł|Kč)$/u.test(splitNumber(text).sign)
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

/** In "Discount 10%" the sign belongs to the header's own number, and the cells are amounts. */
function arePercentages(header: string, cells: string[]): boolean {
  return cells.some((text) => text.includes("%")) || (header.includes("%") && !/\d/.test(header));
}

/**
 * The order matters: "Price excl. VAT" is a price, and "Total hours" a quantity. `placeNumbers` deals with
 * totals.
 */
function fieldNamed(header: string, cells: string[]): PastedField | undefined {
  const isPercent = arePercentages(header, cells);
  if (!isPercent && PRICE.test(header)) return TOTAL.test(header) ? undefined : "unitPrice";
  if (!isPercent && QUANTITY.test(header)) return "quantity";
  if (CODE.test(header)) return "ignore";
  // A discount or VAT may be an amount, so each is taken only if it shows itself to be a percentage.
  if (DISCOUNT.test(header)) return isPercent ? "discount" : "ignore";
  if (TOTAL.test(header) || !VAT.test(header)) return undefined;
  return isPercent || /rate|satz/i.test(header) || areVatRates(cells) ? "rate" : "ignore";
}

function areVatRates(cells: string[]): boolean {
  return cells.every((text) => text === "" || numbersIn({ text }, undefined).some(isKnownVatRate));
}

const isAll = (cells: string[], test: (text: string) => boolean): boolean =>
  cells.filter(Boolean).every(test);

type Guesses = (PastedField | undefined)[];

/** Finds a quantity, a price and a rate among the numbers that no header explains. */
function placeNumbers(fields: Guesses, columns: string[][], headers: string[]): void {
  const cellsOf = (column: number): string[] => columns[column] ?? [];
  const place = (field: PastedField, column: number | undefined): void => {
    if (column !== undefined && !fields.includes(field)) fields[column] = field;
  };
  const open = (): number[] =>
    [...fields.keys()].filter((column) => !fields[column] && isAll(cellsOf(column), isNumber));
  const isPercent = (column: number): boolean => arePercentages(headers[column] ?? "", cellsOf(column));

  const plain = open().filter((column) => !isPercent(column));
  const isSum = (column: number): boolean => TOTAL.test(headers[column] ?? "");
  const parts = plain.filter((column) => !isSum(column));
  const after = parts.filter((column) => column > fields.indexOf("description"));
  const price = fields.indexOf("unitPrice");
  if (price >= 0) {
    place(
      "quantity",
      after.find((column) => column < price || !AMOUNT.test(headers[column] ?? "")),
    );
  } else {
    // Numbers before the description are usually row numbers or codes. Use them only if too few columns
    // follow it, or if the three numeric columns are quantity × price = total.
    const [a = [], b = [], c] = plain.map(cellsOf);
    const multipliesOut = plain.length === 3 && c !== undefined && isTotal(c, a, b);
    const usesAll = !fields.includes("quantity") && (after.length < 2 || multipliesOut);
    const [first, second] = usesAll ? parts : after;
    if (second !== undefined) place("quantity", first);
    place("unitPrice", first !== undefined && fields[first] ? second : first);
    if (!fields.includes("quantity")) place("unitPrice", plain.find(isSum));
  }

  const [quantities, prices] = [cellsOf(fields.indexOf("quantity")), cellsOf(fields.indexOf("unitPrice"))];
  const mayBeRate = (column: number): boolean =>
    !headers[column] && after.includes(column) && !isTotal(cellsOf(column), quantities, prices);
  const candidates = [...open().filter(isPercent), ...open().filter(mayBeRate)];
  place(
    "rate",
    candidates.find((column) => areVatRates(cellsOf(column)) || (!headers[column] && isPercent(column))),
  );
}

function guessFields(columns: string[][], headers: string[] = []): PastedField[] {
  const texts: PastedField[] = ["description", "detail"];
  const fields: Guesses = columns.map((cells, column) => {
    const header = headers[column] ?? "";
    if (!cells.some(Boolean)) return "ignore";
    if (isAll(cells, (text) => UNIT_CODES_BY_NAME.has(text.toLowerCase()))) return "unit";
    return isAll(cells, isNumber) ? fieldNamed(header, cells) : (texts.shift() ?? "ignore");
  });
  placeNumbers(fields, columns, headers);
  return fields.map((field, column) => (field && fields.indexOf(field) === column ? field : "ignore"));
}

export interface PastedRows {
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
export function readPasted(text: string): PastedRows | undefined {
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

/** Finds the decimal mark. If a number could be read in two ways, returns it for the user to decide. */
export function findPastedDecimalMark({ rows, fields }: PastedRows): {
  mark?: DecimalMark;
  ambiguous?: string;
} {
  const cells = rows.flatMap((texts) =>
    texts.filter((_, column) => NUMBER_FIELDS.includes(fields[column] ?? "ignore")).map((text) => ({ text })),
  );
  const mark = decimalMarkOf(cells);
  return { mark, ambiguous: cells.find((cell) => numbersIn(cell, mark).length > 1)?.text };
}

const isZero = (number: string): boolean => /^0(\.0*)?$/.test(number);

/** A rate does not say why there is no VAT, so a zero keeps a category such as reverse charge. */
function vatAt(rate: string, usual: Vat): Vat {
  if (rate === "") return usual;
  if (isZero(rate)) return hasRate(usual.category) ? { category: "Z" } : usual;
  return { category: hasRate(usual.category) ? usual.category : "S", rate };
}

/**
 * What cannot be read stays as it was pasted, for the editor to mark. The unit and VAT are by default those
 * of `like`.
 */
export function pastedRowsToLines(
  { rows, fields }: PastedRows,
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
      unit: UNIT_CODES_BY_NAME.get(textOf("unit").toLowerCase()) ?? (textOf("unit") || empty.unit),
      unitPrice: numberOf("unitPrice"),
      allowances: discount === "" || isZero(discount) ? [] : [{ percent: discount.replace(/^-/, "") }],
      vat: vatAt(numberOf("rate"), empty.vat),
    };
  });
}
