import { and, type Column, like, type SQL } from "drizzle-orm";
import { normalize } from "@/lib/core/i18n/normalize";

/** Drops letter case and accents. It is done here so that search does not depend on the database's locale. */
export function fold(text: string): string {
  return normalize(text, "NFKD")
    .toUpperCase()
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replace(/[\u0300-\u036f]/g, "");
}

// An index entry holds about 2,700 bytes.
const SORTED_CHARACTERS = 200;

export function sortName(name: string): string {
  return [...fold(name.trim())].slice(0, SORTED_CHARACTERS).join("");
}

export function searchText(...parts: (string | null | undefined)[]): string {
  return fold(parts.filter(Boolean).join(" "));
}

/** Matches rows whose search text holds every word of the query. */
export function whereMatchesSearch(column: Column, query: string | undefined): SQL | undefined {
  const words = fold(query ?? "").match(/\S+/g) ?? [];
  return and(...words.map((word) => like(column, `%${word.replace(/[\\%_]/g, "\\$&")}%`)));
}
