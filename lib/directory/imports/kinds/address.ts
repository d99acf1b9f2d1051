import type { Address } from "@/lib/core/document/party";
import { compactId, countryOfVatId } from "@/lib/core/document/vat-id";
import { countryNamed } from "@/lib/platform/files/upload/names";
import type { RowReader } from "../row-reader";
import type { CustomerField } from "../schemas";
import { type ImportSettings, nonBlankLines, withoutUndefined } from "./kind";

export type CustomerCells = RowReader<CustomerField>;

/** Where a postal code has a fixed number of digits, and may begin with a zero that a spreadsheet drops. */
// prettier-ignore
const POSTAL_DIGITS: Record<string, number> = { AU: 4, DE: 5, ES: 5, FI: 5, FR: 5, IT: 5, LT: 5, NO: 4, PL: 5, RO: 6, SK: 5, TR: 5, UA: 5, US: 5 };
const NUMBER_BEFORE_STREET = ["AU", "CA", "FR", "GB", "IE", "LU", "US"];
const MAX_STREET_COLUMNS = 10;
const MAX_ADDRESS_LENGTH = 1000;

/** Postal codes whose shape no other country shares. */
const POSTAL_SHAPES: Record<string, RegExp> = {
  CA: /^[A-Z]\d[A-Z] ?\d[A-Z]\d$/,
  GB: /^(?!GY|JE|IM|GX)[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}$/,
  NL: /^[1-9]\d{3} ?[A-Z]{2}$/,
};
const US_STATE =
  /^(A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|PA|RI|S[CD]|T[NX]|UT|V[AT]|W[AIVY])$/;
/** They too have five digits, and provinces written as "MI" or "CA". */
const LIKE_US_ADDRESSES = ["ES", "IT", "MX"];

function countryByShape(row: CustomerCells, own: string): string | undefined {
  const code = row.text("postalCode") ?? "";
  const isAmerican = US_STATE.test(row.text("region") ?? "") && /^\d{5}(-\d{4})?$/.test(code);
  if (isAmerican && !LIKE_US_ADDRESSES.includes(own)) return "US";
  return Object.entries(POSTAL_SHAPES).find(([, shape]) => shape.test(code))?.[0];
}

function fallbackCountry(row: CustomerCells, { query, organization }: ImportSettings): string {
  const vatId = compactId(row.text("vatId") ?? "");
  const ofVatId = /^[A-Z]{2}.{0,2}\d/.test(vatId) ? countryNamed(countryOfVatId(vatId)) : undefined;
  if (ofVatId) return ofVatId;
  const { country } = organization.seller.address;
  if (query.country) return query.country;
  const likely = countryByShape(row, country) ?? country;
  row.note(
    likely === country
      ? `A customer with no country gets yours, ${country}.`
      : `A customer with no country gets ${likely} where its address is written as one there.`,
  );
  return likely;
}

function restoreZeros(row: CustomerCells, code: string | undefined, country: string): string | undefined {
  const digits = POSTAL_DIGITS[country] ?? 0;
  if (!code || !/^[1-9]\d+$/.test(code) || code.length >= digits || code.length < digits - 2) return code;
  row.note("Postal codes that had lost their leading zeros got them back.");
  return code.padStart(digits, "0");
}

/** As in "10115 Berlin", "SE-222 21 Lund" and "3511 AA Utrecht". */
const CODE_AND_CITY =
  /^((?:[A-Z]{1,3}-)?(?:\d{4} ?[A-Z]{2}|\d{3} \d{2}|\d{2}-\d{3}|\d{4}-\d{3}|\d{4,6})) (\p{L}\D{1,60})$/u;

/** Vehicle registration codes, which are still written before postal codes and in columns of countries. */
// prettier-ignore
const PLATE_LETTERS: Record<string, string> = { A: "AT", B: "BE", D: "DE", F: "FR", I: "IT", L: "LU", N: "NO", S: "SE" };

const findCountry = (text: string): string | undefined =>
  text.length === 1 ? PLATE_LETTERS[text] : countryNamed(text);

function countryOfPostalCode(code: string | undefined): string | undefined {
  const prefix = /^([A-Z]{1,3})-\d{3}/.exec(code ?? "")?.[1];
  return prefix && findCountry(prefix);
}

/** Takes the country, the postal code and the city out of an address that is written in one piece. */
function splitAddress(lines: string[]): Partial<Address> {
  if (lines.join().length > MAX_ADDRESS_LENGTH) return {};
  const parts = lines.flatMap((line) => nonBlankLines(line.replaceAll(",", "\n")));
  if (parts.length < 2) return {};
  const place = parts.findLastIndex((part, index) => index > 0 && CODE_AND_CITY.test(part));
  const [, postalCode, city] = CODE_AND_CITY.exec(parts[place] ?? "") ?? [];
  // "CA" and "Georgia" are states too, so they are countries only after a postal code and a city.
  const isCountry = (part: string, index: number): boolean =>
    !/\d/.test(part) &&
    countryNamed(part) !== undefined &&
    (place > 0 ? index > place : !/^(?!UK|US)[A-Z]{2,3}$|^(Georgia|Holland|Jersey)$/i.test(part));
  // Russian addresses begin with the country.
  const ends = /\p{sc=Cyrillic}/u.test(parts[0] ?? "") ? [parts.length - 1, 0] : [parts.length - 1];
  const at = ends.find((index) => isCountry(parts[index] ?? "", index));
  if (at === undefined && !city) return {};

  const taken = new Set([parts[place], parts[at ?? -1]]);
  const rest = lines.map((line) =>
    line
      .split(",")
      .filter((part) => !taken.has(part.trim()))
      .join()
      .trim(),
  );
  return { lines: rest.filter(Boolean), postalCode, city, country: countryNamed(parts[at ?? -1] ?? "") };
}

/** As in "Musterweg 1 10115 Berlin Deutschland", which has no commas to split it by. */
function countryAtEnd(line = ""): string | undefined {
  const [code = "", , name = ""] = line.split(" ").slice(-3);
  return /^\d{4,6}$/.test(code) && name.length > 3 && !line.includes(",") && !/^\d/.test(line)
    ? countryNamed(name)
    : undefined;
}

/** Address books give the whole address in one column, beside its parts. */
function readStreet(row: CustomerCells): string[] {
  const cells = [...new Set(row.texts("street"))];
  // The comparison below is quadratic, so skip it. The schema refuses this many lines anyway.
  if (cells.length > MAX_STREET_COLUMNS) return cells;
  const places = [row.text("postalCode"), row.text("city")].filter((place) => place !== undefined);
  const repeatsOthers = (cell: string): boolean =>
    cells.some((other) => other !== cell && cell.includes(other)) &&
    (cell.includes("\n") || places.some((place) => cell.includes(place)));
  return cells.filter((cell) => !repeatsOthers(cell)).flatMap(nonBlankLines);
}

/** As in "Kerkstraat 1 B" and "Długa 1/5". Where the number comes first, a flat has a line of its own. */
function numberedStreet(row: CustomerCells, street: string | undefined, country: string): string[] {
  const [number, suffix = ""] = [row.text("houseNumber"), row.text("houseNumberSuffix")];
  const join = (parts: (string | undefined)[], separator = " "): string =>
    parts.filter(Boolean).join(separator);
  if (NUMBER_BEFORE_STREET.includes(country)) return [join([number, street]), suffix];
  return [join([join([street, number]), suffix], country === "PL" ? "/" : " ")];
}

export function readAddress(row: CustomerCells, settings: ImportSettings, saved?: Address): Partial<Address> {
  const written = readStreet(row);
  let [postalCode, city] = [row.identifier("postalCode"), row.text("city")];
  const inCity = splitAddress([city?.replace(/ \(([^()]*)\)$/, ", $1") ?? ""]);
  if (inCity.country && !inCity.city) city = inCity.lines?.[0];
  const together = postalCode && city ? null : CODE_AND_CITY.exec(postalCode ?? city ?? "");
  if (together) [, postalCode, city] = together;
  const inStreet = splitAddress(written);
  const whole = postalCode || city ? {} : inStreet;
  postalCode ??= whole.postalCode;

  const country =
    row.named("country", findCountry, "a country that Arve knows. Use a code such as FI") ??
    inStreet.country ??
    inCity.country ??
    countryAtEnd(written.at(-1)) ??
    countryOfPostalCode(postalCode) ??
    saved?.country ??
    fallbackCountry(row, settings);
  const [street, ...rest] = whole.lines ?? written;
  const lines = [...numberedStreet(row, street, country), ...rest].filter(Boolean);
  const values = {
    lines: lines.length > 0 ? lines : undefined,
    postalCode: restoreZeros(row, postalCode, country),
    city: city ?? whole.city,
    region: row.text("region"),
    country,
  };
  return { ...saved, ...withoutUndefined(values) };
}
