import { fieldError } from "@/lib/core/errors";
import { LONG_BYTES } from "@/lib/core/turns";
import type { Draft } from "./draft";
import { groupKey } from "./vat-groups";

const MAX_VAT_GROUPS = 100;
/** An allowance or charge with no VAT of its own has a share in every group, so the two counts multiply. */
const MAX_SHARES = 2000;
const MAX_CHARACTERS = 5_000_000;

type Entries = Pick<Draft, "lines" | "allowances" | "charges">;

/** The length of all the text in some JSON. */
function countCharacters(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce<number>((count, part) => count + countCharacters(part), 0);
}

/** About what a line's field names and figures take in JSON. */
const BYTES_PER_LINE = 100;

export function isLongDocument(document: Entries): boolean {
  const { lines, allowances, charges } = document;
  // An amount that is spread over the VAT groups is as much work as a line in each.
  const shares = (allowances.length + charges.length) * Math.min(lines.length, MAX_VAT_GROUPS);
  const bytes = (lines.length + shares) * BYTES_PER_LINE;
  return bytes > LONG_BYTES || bytes + countCharacters(document) > LONG_BYTES;
}

/** For a document as it comes in, before it is added up. What is stored already is never refused. */
export function checkSize(document: Entries): void {
  const entries = [...document.lines, ...document.allowances, ...document.charges];
  const groups = new Set(entries.flatMap(({ vat }) => (vat ? groupKey(vat) : []))).size;
  if (groups > MAX_VAT_GROUPS)
    throw fieldError(
      "lines",
      `An invoice may have at most ${MAX_VAT_GROUPS} VAT rates, and this has ${groups}.`,
    );
  const spread = entries.filter(({ vat }) => !vat).length;
  if (spread * groups > MAX_SHARES) {
    const message = `${spread} allowances and charges over ${groups} VAT rates make more than the limit of ${MAX_SHARES} shares. Give each its own VAT rate.`;
    throw fieldError(document.allowances.length > 0 ? "allowances" : "charges", message);
  }
  if (countCharacters(document) > MAX_CHARACTERS)
    throw fieldError(
      "lines",
      `An invoice may have at most ${MAX_CHARACTERS} characters in all. Split it in two.`,
    );
}
