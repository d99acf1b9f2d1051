import { COUNTRIES, CURRENCIES } from "@/lib/core/document/currency";
import { labelsFor } from "@/lib/core/i18n/labels";
import { LANGUAGES } from "@/lib/core/i18n/languages";
import { fold } from "@/lib/platform/search";

type Names = [code: string, name: string | undefined][];
type Finder = (text: string) => string | undefined;

/** Only the letters and digits, with no case or accents. */
export function bare(text: string): string {
  return fold(text)
    .replaceAll("ł", "l")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Finds a code by any of its names. An earlier list wins, and a name that one list gives to two codes finds neither. */
function finder(lists: () => Names[]): Finder {
  let codes: Map<string, string | undefined> | undefined;
  function index(names: Names): [string, string | undefined][] {
    const found = new Map<string, string | undefined>();
    for (const [code, name = ""] of names) {
      const key = bare(name);
      if (key) found.set(key, found.has(key) && found.get(key) !== code ? undefined : code);
    }
    return [...found];
  }
  return (text) => (codes ??= new Map(lists().reverse().flatMap(index))).get(bare(text));
}

function listed(names: Record<string, string>): Names {
  return Object.entries(names).flatMap(([code, all]) =>
    [code, ...all.split(",")].map((name): Names[number] => [code, name]),
  );
}

/** The codes themselves, their English names, and their names in each language that Arve prints. */
function known(type: Intl.DisplayNamesType, codes: readonly string[]): Names[] {
  function namesIn(language: string): Names {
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

// prettier-ignore
const OTHER_UNIT_NAMES = {
  C62: "units, each, ea, item, items, Einheit, unité, unidad, und, unid, uds, nr", SET: "sets, kit, komplet",
  H87: "pcs, piece, pieces, Stück, St, Stck, pièce, pezzo, pezzi, pieza, stuk, stuks, styck, kpl, kappale, sztuka, kus, darab, штука",
  HUR: "hr, hrs, hour, hours, Stunde, Stunden, heure, heures, hora, horas, ora, ore, uur, timme, timmar, tim, time, timer, tunti, tuntia, tund, godzina, hodina, óra, година, час",
  DAY: "d, days, Tag, Tage, jour, jours, día, días, giorno, dag, päivä, päev, dzień, den, nap, день", MIN: "minute, minutes", WEE: "week, weeks, Woche, semaine, viikko",
  MON: "month, months, Monat, Monate, mois, mes, mese, maand, månad, kuukausi, miesiąc, měsíc, місяць, месяц", ANN: "year, years, Jahr, année, año, anno, jaar, vuosi, rok",
  GRM: "g, gram, grams", KGM: "kg, kilo, kilogram, kilograms", TNE: "t, ton, tonne, tonnes", MTR: "m, metre, meter, metres, meters, lfm", KMT: "km, kilometre, kilometer",
  MTK: "m2, sqm, qm", MTQ: "m3, cbm", LTR: "l, litre, liter, litres, liters", LS: "lump sum, flat, flat rate, pauschal, Pauschale, psch, forfait",
  XBX: "box, boxes, Karton, ltk", XPK: "pack, package, pkg, Packung, Paket, pkt, opak", XBO: "bottle, Flasche", XRO: "roll, Rolle", XBG: "bag", XPX: "pallet, Palette", PR: "pair, Paar",
};

/** Gives "yes" or "no". */
// prettier-ignore
export const flagNamed: Finder = finder(() => [listed({
  yes: "y, true, 1, x, taxable, ja, wahr, oui, vrai, sí, sim, kyllä, tak, ano, igen, да, так",
  no: "n, false, 0, none, nein, falsch, non, faux, não, nee, nej, nei, ei, nie, ne, nem, нет, ні",
})]);

export const countryNamed: Finder = finder(() => [
  listed(OTHER_COUNTRY_NAMES),
  ...known("region", COUNTRIES),
]);
export const languageNamed: Finder = finder(() => known("language", LANGUAGES));
export const unitNamed: Finder = finder(() => [
  listed(OTHER_UNIT_NAMES),
  LANGUAGES.flatMap((language) => Object.entries(labelsFor(language).units)),
]);

const findCurrency = finder(() => [
  listed({
    PLN: "zł",
    CZK: "Kč",
    HUF: "Ft",
    UAH: "грн",
    RON: "lei",
    RUB: "руб, р, рублях",
    TRY: "TL",
    EUR: "euros",
  }),
  ...known("currency", CURRENCIES),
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
export const currencyNamed: Finder = (text) =>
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

/** The beginnings of the words for each level of VAT, model-translated. "Reduced standard" is reduced, so order counts. */
// prettier-ignore
const RATE_LEVELS = Object.entries({
  AE: "reverse, autoliquid, verlegd, omvänd, käännet",
  other: "super, second, intermedi, parking, stark, non, not, nicht",
  E: "exempt, exonér, exent, esent, isent, steuerfrei, befreit, vrijgesteld, momsfri, veroton, zw, osvoboz, mentes",
  Z: "zero, null, nul, cero, nolla",
  reduced: "reduc, réduit, ermäßigt, ermaessigt, ridott, reduzi, laag, verlaagd, reduser, alennet, obniżon, snížen, znížen, kedvezm, пониж, зниж",
  S: "standar, estándar, normal, general, regel, regular, full, voll, ordinari, hoog, algemeen, yleinen, podstawow, základn, általános, основн, стандарт",
}).map(([level, stems]) => [level, stems.split(",").map(bare)] as const);

/** Gives a VAT category, or "reduced", for a name such as "Standard rate" or "ermäßigter Steuersatz". */
export const rateLevelNamed: Finder = (text) => {
  const words = (text.slice(0, 100).match(/\p{L}+/gu) ?? []).map(bare);
  const [level] =
    RATE_LEVELS.find(([, stems]) =>
      stems.some((stem) => words.some((word) => (stem.length < 4 ? word === stem : word.startsWith(stem)))),
    ) ?? [];
  return level === "other" ? undefined : level;
};
