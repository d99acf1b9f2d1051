/** The languages that have labels, each in a file under translations/. */
export const LANGUAGES = ["ar", "de", "el", "en", "et", "fi", "fr", "he", "ru", "uk"] as const;

export type Language = (typeof LANGUAGES)[number];

/** The language whose labels a BCP 47 locale gets: its own, or else English. */
export function languageOf(locale: string): Language {
  const [subtag] = locale.toLowerCase().split("-");
  return LANGUAGES.find((language) => language === subtag) ?? "en";
}
