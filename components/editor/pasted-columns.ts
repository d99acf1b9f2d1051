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
  [/total|sum|gesamt|^(#|no|nr|pos|lp|№)\.?$/i, "ignore"],
  [/discount|rabat|remise|alennus|korting|sconto|descuento|знижка/i, "discount"],
  [/price|preis|prix|hinta|cena|pris/i, "unitPrice"],
  [
    /qty|quanti|cantidad|hours|units|menge|anzahl|stunden|määrä|antal|qté|ilość|kogus|кількість|количество/i,
    "quantity",
  ],
  [/vat|tax|mwst|tva|alv|moms|ust\b|btw|iva|пдв/i, "rate"],
];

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

const hasPercent = (texts: string[]): boolean => texts.some((text) => text.includes("%"));

/** A discount or VAT may be an amount, so each is taken only if it shows itself to be a percentage. */
function fieldNamed(header: string, cells: string[]): PastedField | undefined {
  const field = HEADERS.find(([pattern]) => pattern.test(header))?.[1];
  if (hasPercent([header, ...cells])) return field ?? (header === "" ? "rate" : "ignore");
  return field === "discount" || (field === "rate" && !areVatRates(cells)) ? "ignore" : field;
}

function areVatRates(cells: string[]): boolean {
  return cells.every((text) => text === "" || numbersIn({ text }, undefined).some(isKnownVatRate));
}

export function guessFields(columns: string[][], headers: string[] = []): PastedField[] {
  const cellsOf = (column: number | undefined): string[] => columns[column ?? -1] ?? [];
  const isAll = (cells: string[], test: (text: string) => boolean): boolean =>
    cells.filter(Boolean).every(test);
  const fields = columns.map((cells, column): PastedField | undefined => {
    if (!cells.some(Boolean)) return "ignore";
    if (isAll(cells, (text) => UNITS.has(text.toLowerCase()))) return "unit";
    return isAll(cells, isNumber) ? fieldNamed(headers[column] ?? "", cells) : undefined;
  });
  const open = [...fields.keys()].filter((column) => !fields[column]);
  const words = open.filter((column) => !isAll(cellsOf(column), isNumber));
  words.forEach((column, place) => (fields[column] = (["description", "detail"] as const)[place]));

  // Numbers before the description count the rows, or are codes, unless they are the only quantities there are.
  const numbers = open.filter((column) => !words.includes(column));
  const after = numbers.filter((column) => column > (words[0] ?? -1));
  const left = after.length >= 2 ? after : numbers;
  const needsPrice = !fields.includes("unitPrice");
  // Beside a price that its header names, a column with an unknown one is more often the amount.
  const quantity = needsPrice && left.length > 1 && !fields.includes("quantity") ? left.shift() : undefined;
  const price = needsPrice ? left.shift() : undefined;
  const isRate = (cells: string[]): boolean =>
    areVatRates(cells) && !isTotal(cells, cellsOf(quantity), cellsOf(price));
  const rate = headers.length === 0 ? left.find((column) => isRate(cellsOf(column))) : undefined;
  for (const [field, column] of [
    ["quantity", quantity],
    ["unitPrice", price],
    ["rate", rate],
  ] as const) {
    if (column !== undefined && !fields.includes(field)) fields[column] = field;
  }
  return fields.map((field, column) => (field && fields.indexOf(field) === column ? field : "ignore"));
}
