/** The languages that have labels, each in a file under translations/. */
export const LANGUAGES = [
  "ar",
  "bg",
  "cs",
  "da",
  "de",
  "el",
  "en",
  "es",
  "et",
  "fi",
  "fr",
  "ga",
  "he",
  "hr",
  "hu",
  "it",
  "lt",
  "lv",
  "mt",
  "nb",
  "nl",
  "pl",
  "pt",
  "ro",
  "ru",
  "sk",
  "sl",
  "sr",
  "sr-Latn",
  "sv",
  "tr",
  "uk",
] as const;

export type Language = (typeof LANGUAGES)[number];

/** Norwegian as a whole, and Nynorsk, whose readers all read Bokmål. */
const NORWEGIAN = ["no", "nn"];

/** The language whose labels a BCP 47 locale gets: its own, or else English. */
export function languageOf(locale: string): Language {
  const [subtag = ""] = locale.toLowerCase().split("-");
  if (NORWEGIAN.includes(subtag)) return "nb";
  // A region can imply the script: sr-ME is written in Latin letters.
  if (subtag === "sr" && new Intl.Locale(locale).maximize().script === "Latn") return "sr-Latn";
  return LANGUAGES.find((language) => language === subtag) ?? "en";
}
