import type { Address } from "@/lib/core/document/party";

/** `|` ends a line. Every order has every part, so nothing that was typed is left out. */
const USUAL_ORDER = "{street}|{code} {city}|{region}";

/** The countries that differ, after the address data of Google's libaddressinput. */
const ORDERS = byCountry({
  "{street}|{code} {city} {region}": "ES IT MZ PF UY",
  "{street}|{code} {city}, {region}": "MX",
  "{street}|{code} {city}/{region}": "TR",
  "{street}|{code}-{city}|{region}": "GT SV",
  "{street}|{code}|{city}|{region}": "AL AM EC MU OM",
  "{street}|{code}|{city}, {region}": "NI",
  "{street}|{city} {code}|{region}": "BH BM BN BT IL IN JO KH LB LS MT MV NG NP NZ PE SA SG VC",
  "{street}|{city}, {code}|{region}": "LV MM",
  "{street}|{city} - {code}|{region}": "BD",
  "{street}|{city}-{code}|{region}": "PK",
  "{street}|{city} {code} {region}": "PG",
  "{street}|{city} {code}, {region}": "VE",
  "{street}|{city} {region} {code}": "AS AU CA CC CX FM GU HM MH MP NF PR PW UM VI",
  "{street}|{city}, {region} {code}": "BB BS KN SO TW US",
  "{street}|{city}, {region}, {code}": "CO",
  "{street}|{city} {region}|{code}": "CU",
  "{street}|{city}, {region}|{code}": "HN IQ JP",
  "{street}|{city}-{region}|{code}": "BR",
  "{street}|{city}|{code} {region}": "PH",
  "{street}|{city}|{region} {code}": "ID IE KY MN TH VN",
  "{street}|{city}|{region}, {code}": "CN KP",
  "{street}|{city}|{region}|{code}":
    "AF AI EG FK GB GG GI GS HK IM IO JE KE KR LK NA PN RU SD SH SZ TC UA VG ZA",
  "{street}|{region}, {city}|{code}": "CR",
  "{city}|{street}|{code}|{region}": "HU",
  "{region}|{city}|{street}|{code}": "IR",
  "{code}|{region}|{city}|{street}": "KZ",
});

/** In their own scripts, East Asian addresses run from the largest place to the smallest. */
const NATIVE_ORDERS = byCountry({
  "{code}|{region}{city}|{street}": "CN JP TW",
  "{code}|{region}|{city}|{street}": "HK KP",
  "{region} {city}|{street}|{code}": "KR",
});
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

function byCountry(countriesByOrder: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(countriesByOrder).flatMap(([order, countries]) =>
      countries.split(" ").map((country) => [country, order] as const),
    ),
  );
}

/** An address as its country's post wants it, without the country's name. */
export function postalLines({ lines, postalCode: code, city, region, country }: Address): string[] {
  const isNative = EAST_ASIAN.test(city ?? region ?? lines.join());
  const order = (isNative ? NATIVE_ORDERS.get(country) : undefined) ?? ORDERS.get(country) ?? USUAL_ORDER;
  const parts: Record<string, string | undefined> = { code, city, region };
  return order.split("|").flatMap((pattern) => {
    if (pattern === "{street}") return lines;
    let line = "";
    // A part that is missing takes the separator before it along.
    for (const [, separator = "", name = ""] of pattern.matchAll(/(?<=^|\})([^{}]*)\{(\w+)\}/g)) {
      const part = parts[name]?.trim();
      if (part) line += line === "" ? part : separator + part;
    }
    return line === "" ? [] : [line];
  });
}
