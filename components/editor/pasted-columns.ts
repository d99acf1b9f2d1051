import { decimal } from "@/lib/document/decimal";
import { isKnownVatRate } from "@/lib/document/vat-rates";
import { numbersIn, partsOf } from "@/lib/document/written-number";
import { en } from "@/lib/i18n/translations/en";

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
export const UNITS = new Map<string, string>([
  ...Object.entries(en.units).flatMap(([code, label]) => [[label.toLowerCase(), code], [code.toLowerCase(), code]] as const),
  ...Object.entries({ pcs: "H87", piece: "H87", pieces: "H87", hr: "HUR", hrs: "HUR", hour: "HUR", hours: "HUR", days: "DAY", month: "MON", months: "MON" }),
]);

const HEADERS: [RegExp, PastedField][] = [
  [/total|sum|gesamt/i, "ignore"],
  [/discount|rabat|remise|alennus|korting|sconto|descuento|знижка/i, "discount"],
  [/price|preis|prix|hinta|cena|pris/i, "unitPrice"],
  [
    /qty|quanti|cantidad|hours|units|menge|anzahl|stunden|määrä|antal|qté|ilość|kogus|кількість|количество/i,
    "quantity",
  ],
  [/vat|tax|mwst|tva|alv|moms|ust\b|btw|iva|пдв/i, "rate"],
];

const ROW_NUMBER = /^(#|no|nr|pos|lp|№)\.?$/i;
/** After the price, such a column is the line's total. Before it, it may be the quantity. */
const AMOUNT = /amount|betrag|montant|importe?|bedrag|belopp|wartość|сума|сумма/i;

/** A short word beside the digits is a currency, and a longer one makes it text. */
export function isNumber(text: string): boolean {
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

/** In "Discount 10%" the sign belongs to the header's own number, and the cells are amounts. */
function arePercentages(header: string, cells: string[]): boolean {
  return cells.some((text) => text.includes("%")) || /^\D*%\D*$/.test(header);
}

/** A discount or VAT may be an amount, so each is taken only if it shows itself to be a percentage. */
function fieldNamed(header: string, cells: string[]): PastedField | undefined {
  const field = HEADERS.find(([pattern]) => pattern.test(header))?.[1];
  if (arePercentages(header, cells)) return field;
  return field === "discount" || (field === "rate" && !areVatRates(cells)) ? "ignore" : field;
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

  // Numbers before the description count the rows, or are codes, unless they are the only quantities there are.
  const plain = open().filter((column) => !isPercent(column));
  const after = plain.filter((column) => column > fields.indexOf("description"));
  const price = fields.indexOf("unitPrice");
  if (price >= 0) {
    place(
      "quantity",
      after.find((column) => column < price || !AMOUNT.test(headers[column] ?? "")),
    );
  } else {
    const [first, second] = after.length >= 2 || fields.includes("quantity") ? after : plain;
    if (second !== undefined) place("quantity", first);
    place("unitPrice", first !== undefined && fields[first] ? second : first);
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

export function guessFields(columns: string[][], headers: string[] = []): PastedField[] {
  const texts: PastedField[] = ["description", "detail"];
  const fields: Guesses = columns.map((cells, column) => {
    const header = headers[column] ?? "";
    if (!cells.some(Boolean) || (column === 0 && ROW_NUMBER.test(header))) return "ignore";
    if (isAll(cells, (text) => UNITS.has(text.toLowerCase()))) return "unit";
    return isAll(cells, isNumber) ? fieldNamed(header, cells) : (texts.shift() ?? "ignore");
  });
  placeNumbers(fields, columns, headers);
  return fields.map((field, column) => (field && fields.indexOf(field) === column ? field : "ignore"));
}
