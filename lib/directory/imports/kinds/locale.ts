import type { CustomerField } from "../schemas";
import { languageNamed } from "@/lib/platform/files/upload/names";
import type { RowReader } from "../row-reader";

/** People often write a country's code for its language. */
// prettier-ignore
const LANGUAGE_OF_COUNTRY: Record<string, string> = {
  AT: "de-AT", CZ: "cs", DK: "da", EE: "et", GB: "en-GB", GR: "el", IL: "he", RS: "sr", SE: "sv", SI: "sl", UA: "uk", US: "en-US",
};

const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language", fallback: "none" });

function localeNamed(text: string): string | undefined {
  if (!/^[a-z]{2}([-_][a-z]{2,4})*$/i.test(text)) return languageNamed(text);
  return LANGUAGE_OF_COUNTRY[text.toUpperCase()] ?? (LANGUAGE_NAMES.of(text.slice(0, 2)) && text);
}

export function readLocale(row: RowReader<CustomerField>, country: string | undefined): string | undefined {
  const text = row.text("locale");
  if (text === "UK" && country === "GB") return "en-GB";
  if (text === "UK" && country !== "UA")
    return row.refuse("locale", '"UK" could be Ukrainian or British English. Write uk or en-GB.');
  return row.named("locale", localeNamed, "a language that Arve knows. Use a tag such as en or de-AT");
}
