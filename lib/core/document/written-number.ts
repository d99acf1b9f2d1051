import { decimal } from "./decimal";
import { type DecimalMark, readDecimalWith, readingsOf } from "./read-decimal";

/** A cell of a spreadsheet. One that `isNumber` has a decimal point, whatever the language. */
interface Cell {
  text: string;
  isNumber?: boolean;
}

interface Parts {
  /** The number as it is written, with any minus in front. */
  digits: string;
  /** What stands around it: a currency or a percent sign. */
  sign: string;
}

/** Takes apart "€ 1 234,50", "12,-", "24 %" and the accountant's "(5.00)" and "5.00-". */
export function partsOf(text: string): Parts {
  const plain = text
    .slice(0, 100)
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/[.,]--?(?!\d)/, "");
  const [, before = "", digits = text, after = ""] =
    /^(\D*?)([.,]?\d(?:[\d\s'’.,]*\d)?(?:e[+-]?\d{1,2})?)(\D*)$/i.exec(plain) ?? [];
  const isNegative =
    before.includes("-") || /^\s*-$/.test(after) || (before.includes("(") && after.includes(")"));
  return { digits: (isNegative ? "-" : "") + digits, sign: (before + after).replace(/[\s()+.-]/g, "") };
}

/** The decimal mark that these cells use, if some can be read only with it and none only with the other. */
export function markOf(cells: Cell[]): DecimalMark | undefined {
  const written = cells.filter(({ isNumber }) => !isNumber).map(({ text }) => partsOf(text).digits);
  const needs = (mark: DecimalMark, other: DecimalMark): boolean =>
    written.some(
      (digits) => readDecimalWith(mark, digits) !== undefined && readDecimalWith(other, digits) === undefined,
    );
  const [point, comma] = [needs(".", ","), needs(",", ".")];
  return point === comma ? undefined : point ? "." : ",";
}

/** Every number that the cell could mean. The mark only decides between two. */
export function numbersIn({ text, isNumber }: Cell, mark: DecimalMark | undefined): string[] {
  const { digits } = partsOf(text);
  if (isNumber) return [digits.replace(/(?<=\d)[ -]/g, "").replace(/^0+(?=\d)/, "")];
  if (/^-?\d([.,]\d+)?e[+-]?\d+$/i.test(digits)) return [decimal(digits.replace(",", ".")).toFixed()];
  const readings = readingsOf(digits).map(withoutNoise);
  return readings.length > 1 && mark ? [readDecimalWith(mark, digits) ?? digits] : readings;
}

/** A program that writes floats to CSV leaves 0.30000000000000004 for 0.3. */
function withoutNoise(number: string): string {
  return /\.\d{11}/.test(number) ? decimal(number).round(10).toFixed() : number;
}
