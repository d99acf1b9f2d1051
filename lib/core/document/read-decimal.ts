import { decimal } from "./decimal";

export type DecimalMark = "." | ",";

const SPACING = /[\s'’]/g;

/** What the text means if this is its decimal mark, or undefined if it cannot be read that way. */
export function readDecimalWith(mark: DecimalMark, text: string): string | undefined {
  const bare = text.replace(SPACING, "").replace(/^[−–]/, "-").replace(/^\+/, "");
  const [, sign = "", whole = "", fraction = ""] =
    (mark === "." ? /^(-?)([\d,]*)(?:\.(\d*))?$/ : /^(-?)([\d.]*)(?:,(\d*))?$/).exec(bare) ?? [];
  // Thousands come in threes, or in India in twos before the last three, and never after a lone zero.
  const wellGrouped = /^(\d*|[1-9]\d{0,2}([.,]\d{2,3})*[.,]\d{3})$/.test(whole);
  if (!wellGrouped || whole + fraction === "") return undefined;
  return `${sign}${whole.replace(/[.,]/g, "") || "0"}${fraction && `.${fraction}`}`;
}

/** Every number that the text could mean: none for "abc", one for "1 234,50" and two for "1,234". */
export function readingsOf(text: string): string[] {
  const readings = [readDecimalWith(".", text), readDecimalWith(",", text)];
  return [...new Set(readings)].filter((reading) => reading !== undefined);
}

/** A cell of a spreadsheet. One that `isNumber` has a decimal point, whatever the language. */
interface NumberCell {
  text: string;
  isNumber?: boolean;
}

interface WrittenNumber {
  /** The number as it is written, with any minus in front. */
  digits: string;
  /** What stands around it: a currency or a percent sign. */
  sign: string;
}

/** Takes apart "€ 1 234,50", "12,-", "24 %" and the accountant's "(5.00)" and "5.00-". */
export function splitNumber(text: string): WrittenNumber {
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
export function decimalMarkOf(cells: NumberCell[]): DecimalMark | undefined {
  const written = cells.filter(({ isNumber }) => !isNumber).map(({ text }) => splitNumber(text).digits);
  const needs = (mark: DecimalMark, other: DecimalMark): boolean =>
    written.some(
      (digits) => readDecimalWith(mark, digits) !== undefined && readDecimalWith(other, digits) === undefined,
    );
  const [point, comma] = [needs(".", ","), needs(",", ".")];
  return point === comma ? undefined : point ? "." : ",";
}

/** Every number that the cell could mean. The mark only decides between two. */
export function numbersIn({ text, isNumber }: NumberCell, mark: DecimalMark | undefined): string[] {
  const { digits } = splitNumber(text);
  if (isNumber) return [digits.replace(/(?<=\d)[ -]/g, "").replace(/^0+(?=\d)/, "")];
  if (/^-?\d([.,]\d+)?e[+-]?\d+$/i.test(digits)) return [decimal(digits.replace(",", ".")).toFixed()];
  const readings = readingsOf(digits).map(withoutNoise);
  return readings.length > 1 && mark ? [readDecimalWith(mark, digits) ?? digits] : readings;
}

/** A program that writes floats to CSV leaves 0.30000000000000004 for 0.3. */
function withoutNoise(number: string): string {
  return /\.\d{11}/.test(number) ? decimal(number).round(10).toFixed() : number;
}
