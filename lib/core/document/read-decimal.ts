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
