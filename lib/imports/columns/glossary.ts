import { HEADER_DEPTH, type Row } from "../file/sheet";
import { bare } from "../values/names";
import { amendedBy } from "./vat-in-header";

/**
 * By language, the headers that each field goes by, with commas between. One that ends in `?` is a
 * second choice, taken only if no other column has the field.
 */
export type Headers<Field extends string> = Record<string, Partial<Record<Field, string>>>;

export interface Meaning {
  field: string;
  language: string;
  isSecondChoice: boolean;
}

export type Glossary = Map<string, Meaning[]>;

/** What invoicing tools put around a header: "Billing City", "Client Name", "Price (EUR)", "Address 2". */
const TRIMMINGS = [
  /\(.*\)|\[.*\]|[€£$]|\b(eur|usd|gbp|chf|sek|nok|dkk|pln|czk|huf|ron|uah)\b/i,
  /^\W*(billing|bill to|invoice|customer|client|company|primary|main|product|item|default|sales)/i,
  /\d\W*$/,
];

export function glossaryOf<Field extends string>(headers: Headers<Field>): Glossary {
  const glossary: Glossary = new Map();
  for (const [language, fields] of Object.entries(headers)) {
    for (const [field, words] of Object.entries<string | undefined>(fields)) {
      for (const word of words?.split(",") ?? []) {
        const meaning = { field, language, isSecondChoice: word.endsWith("?") };
        glossary.set(bare(word), [...(glossary.get(bare(word)) ?? []), meaning]);
      }
    }
  }
  return glossary;
}

export function meaningsOf(glossary: Glossary, header: string): Meaning[] {
  let rest = header.slice(0, 100);
  for (const trimming of [/^/, ...TRIMMINGS]) {
    const meanings = glossary.get(bare((rest = rest.replace(trimming, ""))));
    if (meanings) return meanings.flatMap((meaning) => amendedBy(header.slice(0, 100), meaning));
  }
  return [];
}

export function headersIn(glossary: Glossary, { cells }: Row): number {
  return new Set(cells.flatMap(({ text }) => meaningsOf(glossary, text)[0]?.field ?? [])).size;
}

/** How many fields the likeliest header names. */
export function countHeaders(glossary: Glossary, rows: Row[]): number {
  return Math.max(0, ...rows.slice(0, HEADER_DEPTH).map((row) => headersIn(glossary, row)));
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
