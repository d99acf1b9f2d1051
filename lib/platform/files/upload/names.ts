import { COUNTRIES, CURRENCIES } from "@/lib/core/document/currency";
import { LANGUAGES } from "@/lib/core/i18n/languages";
import { fold } from "@/lib/platform/search";

type CodeNames = [code: string, name: string | undefined][];
export type CodeFinder = (text: string) => string | undefined;

/** Only the letters and digits, with no case or accents. */
export function looseKey(text: string): string {
  return fold(text)
    .replaceAll("ł", "l")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Finds a code by any of its names. An earlier list wins, and a name that one list gives to two codes finds neither. */
export function codeFinder(lists: () => CodeNames[]): CodeFinder {
  let codes: Map<string, string | undefined> | undefined;
  function index(names: CodeNames): [string, string | undefined][] {
    const found = new Map<string, string | undefined>();
    for (const [code, name = ""] of names) {
      const key = looseKey(name);
      if (key) found.set(key, found.has(key) && found.get(key) !== code ? undefined : code);
    }
    return [...found];
  }
  return (text) => (codes ??= new Map(lists().reverse().flatMap(index))).get(looseKey(text));
}

export function parseNames(names: Record<string, string>): CodeNames {
  return Object.entries(names).flatMap(([code, all]) =>
    [code, ...all.split(",")].map((name): CodeNames[number] => [code, name]),
  );
}

/** The codes themselves, their English names, and their names in each language that Arve prints. */
function intlNames(type: Intl.DisplayNamesType, codes: readonly string[]): CodeNames[] {
  function namesIn(language: string): CodeNames {
    const names = new Intl.DisplayNames(language, { type, fallback: "none" });
    return codes.map((code) => [code, names.of(code)]);
  }
  return [codes.map((code) => [code, code]), namesIn("en"), LANGUAGES.flatMap(namesIn)];
}

// prettier-ignore
const OTHER_COUNTRY_NAMES = {
  AT: "AUT", AU: "AUS", BE: "BEL", BG: "BGR", CA: "CAN", CH: "CHE", CN: "CHN", CY: "CYP", DE: "DEU, GER, BRD", DK: "DNK", EE: "EST", ES: "ESP",
  FI: "FIN", FR: "FRA", HR: "HRV", HU: "HUN", IE: "IRL, Republic of Ireland", IN: "IND", IS: "ISL, Ísland", IT: "ITA", JP: "JPN, 日本", LI: "LIE",
  LT: "LTU", LU: "LUX", LV: "LVA", MT: "MLT", NO: "NOR", PL: "POL", PT: "PRT", RO: "ROU", RS: "SRB", SE: "SWE", SI: "SVN", UA: "UKR",
  BA: "BIH, Bosnia and Herzegovina", CZ: "CZE, Czech Republic, Česká republika, Tschechische Republik, ČR", GR: "GRC, EL, Hellas",
  GB: "GBR, UK, Great Britain, England, Scotland, Wales, Northern Ireland, Großbritannien", HK: "Hong Kong", KR: "KOR, Republic of Korea",
  MD: "MDA, Republic of Moldova", MK: "MKD, Macedonia", NL: "NLD, Holland, The Netherlands", RU: "RUS, Russian Federation",
  SK: "SVK, Slovak Republic, Slovenská republika", TR: "TUR, Turkey", US: "USA, United States of America",
};

/** Gives "yes" or "no". */
// prettier-ignore
export const flagNamed: CodeFinder = codeFinder(() => [parseNames({
  yes: "y, true, 1, x, taxable, ja, wahr, oui, vrai, sí, sim, kyllä, tak, ano, igen, да, так",
  no: "n, false, 0, none, nein, falsch, non, faux, não, nee, nej, nei, ei, nie, ne, nem, нет, ні",
})]);

export const countryNamed: CodeFinder = codeFinder(() => [
  parseNames(OTHER_COUNTRY_NAMES),
  ...intlNames("region", COUNTRIES),
]);
export const languageNamed: CodeFinder = codeFinder(() => intlNames("language", LANGUAGES));

const findCurrency = codeFinder(() => [
  parseNames({
    PLN: "zł",
    CZK: "Kč",
    HUF: "Ft",
    UAH: "грн",
    RON: "lei",
    RUB: "руб, р, рублях",
    TRY: "TL",
    EUR: "euros",
  }),
  ...intlNames("currency", CURRENCIES),
]);
const SIGNS: Record<string, string> = {
  "€": "EUR",
  "£": "GBP",
  "₴": "UAH",
  "₺": "TRY",
  "₹": "INR",
  "₽": "RUB",
  US$: "USD",
};

/** `$` and `kr` are many currencies, so they find none. */
export const currencyNamed: CodeFinder = (text) =>
  Object.hasOwn(SIGNS, text) ? SIGNS[text] : findCurrency(text);

const DOLLARS = ["USD", "CAD", "AUD", "NZD", "SGD", "MXN"];
const SHARED_SIGNS = new Map([
  ["$", DOLLARS],
  ["dollars", DOLLARS],
  ["kr", ["SEK", "NOK", "DKK", "ISK"]],
  ["¥", ["JPY", "CNY"]],
  ["fr", ["CHF"]],
]);

/** The currencies that a name or a sign can stand for. */
export function currenciesOf(sign: string): string[] | undefined {
  const named = currencyNamed(sign);
  return named ? [named] : SHARED_SIGNS.get(sign.toLowerCase());
}
