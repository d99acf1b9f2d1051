import { UNIT_CODES } from "@/lib/core/einvoice/rules/unit-codes";
import { labelsFor } from "@/lib/core/i18n/labels";
import { PER } from "@/lib/platform/files/upload/header-words";
import type { ProductField } from "../schemas";
import { bare, unitNamed } from "@/lib/platform/files/upload/names";
import type { RowReader } from "../row-reader";

function unitIn(language: string, text: string): string | undefined {
  const units = Object.entries(labelsFor(language).units).filter(([, label]) => bare(label) === bare(text));
  return units[0]?.[0];
}

/** The languages of the file decide an abbreviation: "t" is an hour in Danish, and elsewhere a tonne. */
export function readUnit(row: RowReader<ProductField>, languages: string[]): string | undefined {
  function find(text: string): string | undefined {
    const usual = unitNamed(text) ?? (UNIT_CODES.has(text) && /\D/.test(text) ? text : undefined);
    const own = languages.map((language) => unitIn(language, text)).find(Boolean);
    if (own && usual && own !== usual) row.note(`The unit "${text}" is taken as ${own}, not as ${usual}.`);
    return own ?? usual;
  }
  return row.named("unit", find, "a unit that Arve knows. Use a code such as C62, HUR or KGM");
}

/** As in "Price per hour" and "Preis/kg". */
export function unitOfPrice(header: string): string | undefined {
  const words = header.replaceAll("/", " per ").match(/[\p{L}\p{N}]+/gu) ?? [];
  return words
    .map((word, index) => (PER.has(bare(words[index - 1] ?? "")) ? unitNamed(word) : undefined))
    .find(Boolean);
}
