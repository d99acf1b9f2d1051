import {
  ADDRESS_WORDS,
  type HeaderScope,
  isAboutVat,
  isCurrencyWord,
  isQualifier,
  PER,
  pricesMeant,
  QUALIFIERS,
  scopeOf,
} from "./header-words";
import { looseKey } from "./names";
import { HEADER_DEPTH, type SheetRow } from "./sheet";

/** By language, the names that each field goes by, with commas between. One that ends in `?` is a second choice. */
export type HeaderNames<Field extends string> = Record<string, Partial<Record<Field, string>>>;

interface GlossaryEntry {
  field: string;
  language: string;
  isSecondChoice: boolean;
}

/** What each header may mean, by its `looseKey`. It is plain data, so that it can be sent to the worker. */
export type Glossary = Map<string, GlossaryEntry[]>;

/** A field that a header names, and what the rest of the header says of it. */
export interface HeaderMeaning extends GlossaryEntry {
  scope: HeaderScope;
  /** As in "Email 2". A header without one counts as the first. */
  number: number;
  /** The header is the field's name and nothing more. */
  isExact: boolean;
}

interface HeaderWord {
  text: string;
  isInBrackets: boolean;
}

export const PRICES = ["unitPrice", "grossPrice"];

export const MAX_HEADER_LENGTH = 100;
const MAX_WORDS = 12;
const PREFIXES = [...QUALIFIERS.filter(({ length }) => length >= 4), "netto", "brutto"];

export function glossaryOf<Field extends string>(headers: HeaderNames<Field>): Glossary {
  const glossary: Glossary = new Map();
  for (const [language, fields] of Object.entries(headers)) {
    for (const [field, names] of Object.entries<string | undefined>(fields)) {
      for (const name of names?.split(",") ?? []) {
        const entry = { field, language, isSecondChoice: name.endsWith("?") };
        glossary.set(looseKey(name), [...(glossary.get(looseKey(name)) ?? []), entry]);
      }
    }
  }
  return glossary;
}

/** Takes apart "POAddressLine" and "Rechnungsort", but not "MwSt" or any other word that is known whole. */
function splitCompound(glossary: Glossary, written: string): string[] {
  const isKnown = (word: string): boolean => glossary.has(word) || isQualifier(word) || isAboutVat(word);
  const word = looseKey(written);
  if (isKnown(word)) return [word];
  const humps = written.split(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u);
  if (humps.length > 1) return humps.map(looseKey);
  for (const prefix of PREFIXES.filter((each) => word.startsWith(each))) {
    const rest = word.slice(prefix.length);
    const stem = [rest, rest.replace(/^s/, "")].find((each) => each.length > 2 && isKnown(each));
    if (stem) return [prefix, stem];
  }
  return [word];
}

function parseWords(glossary: Glossary, header: string): HeaderWord[] {
  let isInBrackets = false;
  const tokens = header.slice(0, MAX_HEADER_LENGTH).match(/[\p{L}\p{M}]+|\d+|[()[\]]/gu) ?? [];
  return tokens.slice(0, 2 * MAX_WORDS).flatMap((token) => {
    if (!"()[]".includes(token))
      return splitCompound(glossary, token).map((text) => ({ text, isInBrackets }));
    isInBrackets = "([".includes(token);
    return [];
  });
}

/** A header's words, without letter case or accents. */
export function headerWordsOf(glossary: Glossary, header: string): string[] {
  return parseWords(glossary, header).map(({ text }) => text);
}

/**
 * Whether a header still names the field with these other words in it. A price may also name its currency,
 * its unit and VAT.
 */
function areIgnorable(rest: HeaderWord[], field: string): boolean {
  return rest.every(({ text, isInBrackets }, index) => {
    if (/^\d/.test(text)) return text === "1";
    if (isInBrackets || isQualifier(text)) return true;
    const isUnit = PER.has(text) ? index < rest.length - 1 : PER.has(rest[index - 1]?.text ?? "");
    return PRICES.includes(field) && (isUnit || isCurrencyWord(text) || isAboutVat(text));
  });
}

/** The runs of words that name a field while all the others can be set aside, the likeliest first. */
function findNames(
  glossary: Glossary,
  words: HeaderWord[],
): { entries: GlossaryEntry[]; rest: HeaderWord[] }[] {
  const found = [];
  for (let start = 0; start < words.length; start++) {
    let name = "";
    for (const [offset, { text }] of words.slice(start).entries()) {
      const named = glossary.get((name += text));
      if (!named) continue;
      const rest = words.toSpliced(start, offset + 1);
      const entries = named.filter(({ field }) => areIgnorable(rest, field));
      if (entries.length === 0) continue;
      // In "Company address" and "Address company", each word is both a field's name and a qualifier. In
      // English the last is the main one.
      const ofQualifier = ADDRESS_WORDS.has(name) && name !== "address" ? MAX_WORDS : start;
      const weight = isQualifier(name) ? ofQualifier : MAX_WORDS + name.length;
      found.push({ entries, rest, weight: words[start]?.isInBrackets ? weight / 1000 - 1 : weight });
    }
  }
  return found.sort((a, b) => b.weight - a.weight);
}

/** "Price (VAT included)" is gross, and "VAT (EUR)" is no rate. */
function fieldsMeant(field: string, header: string, rest: string[]): string[] {
  const isMoney = /\p{Sc}/u.test(header) || rest.some(isCurrencyWord);
  if (field === "vatRate") return isMoney && !header.includes("%") ? [] : [field];
  return field === "unitPrice" && rest.length > 0 ? pricesMeant(header) : [field];
}

/** Matches a header by its words, with qualifiers, currencies, numbering and remarks in brackets set aside. */
export function meaningsOf(glossary: Glossary, header: string): HeaderMeaning[] {
  const all = parseWords(glossary, header);
  // In "Price per 100" the number is a quantity, not a column's number as in "Email 2".
  const numbers = all.filter(({ text }, index) => /^\d/.test(text) && !PER.has(all[index - 1]?.text ?? ""));
  const words = all.filter((word) => !numbers.includes(word));
  const [name] = words.length > MAX_WORDS ? [] : findNames(glossary, words);
  if (!name) return [];
  const rest = name.rest.map(({ text }) => text);
  const scope = scopeOf(rest);
  const spelt = header
    .slice(0, MAX_HEADER_LENGTH)
    .replace(/[\p{L}\p{M}]+/gu, (word) => splitCompound(glossary, word).join(" "));
  return name.entries.flatMap((entry) =>
    fieldsMeant(entry.field, spelt, rest).map((field) => ({
      ...entry,
      field,
      // "Price (incl. delivery)" is still the price.
      scope: PRICES.includes(field) && scope === "delivery" && rest.some(isAboutVat) ? "plain" : scope,
      number: Math.min(Number(numbers[0]?.text ?? 1), 9),
      isExact: rest.length === 0,
    })),
  );
}

/** The fields whose names occur anywhere in a header, even inside a longer word. */
export function fieldsMentioned(glossary: Glossary, header: string): Set<string> {
  const words = headerWordsOf(glossary, header);
  const joined = words.join("");
  const isMentioned = (name: string): boolean =>
    words.includes(name) ||
    (name.length > 4
      ? joined.includes(name)
      : name.length === 4 && words.some((word) => word.endsWith(name)));
  return new Set(
    [...glossary].flatMap(([name, entries]) => (isMentioned(name) ? entries.map(({ field }) => field) : [])),
  );
}

export function countFieldsNamed(glossary: Glossary, { cells }: SheetRow): number {
  return new Set(cells.flatMap(({ text }) => meaningsOf(glossary, text)[0]?.field ?? [])).size;
}

/** How many fields the likeliest header names. */
export function countHeaders(glossary: Glossary, rows: SheetRow[]): number {
  return Math.max(0, ...rows.slice(0, HEADER_DEPTH).map((row) => countFieldsNamed(glossary, row)));
}

/** The languages that explain most of a CSV file's header. English is written everywhere, and so tells nothing. */
export function languagesOfHeader(glossary: Glossary, text: string): string[] {
  const [header = []] = text
    .split(/[\r\n]+/, HEADER_DEPTH)
    .map((line) =>
      line
        .split(/[,;\t|]/, 100)
        .flatMap((cell) => [...new Set(meaningsOf(glossary, cell).map(({ language }) => language))]),
    )
    .sort((a, b) => b.length - a.length);
  const count = (language: string): number => header.filter((other) => other === language).length;
  const most = Math.max(...header.map(count));
  return count("en") === most ? [] : header.filter((language) => count(language) === most);
}
