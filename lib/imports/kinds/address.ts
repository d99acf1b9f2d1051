import type { Address } from "@/lib/document/party";
import { compactId, countryOfVatId } from "@/lib/document/vat-id";
import type { CustomerField } from "../schemas";
import { countryNamed } from "../values/names";
import type { RowReader } from "../values/row-reader";
import { given, type Settings } from "./kind";

type Row = RowReader<CustomerField>;

/** Where a postal code has a fixed number of digits, and may begin with a zero that a spreadsheet drops. */
// prettier-ignore
const POSTAL_DIGITS: Record<string, number> = { AU: 4, DE: 5, ES: 5, FI: 5, FR: 5, IT: 5, LT: 5, NO: 4, PL: 5, RO: 6, SK: 5, TR: 5, UA: 5, US: 5 };
const NUMBER_BEFORE_STREET = ["AU", "CA", "FR", "GB", "IE", "LU", "US"];

function fallbackCountry(row: Row, { query, organization }: Settings): string {
  const vatId = compactId(row.text("vatId") ?? "");
  const ofVatId = /^[A-Z]{2}.{0,2}\d/.test(vatId) ? countryNamed(countryOfVatId(vatId)) : undefined;
  if (ofVatId) return ofVatId;
  const { country } = organization.seller.address;
  if (!query.country) row.note(`A customer with no country gets yours, ${country}.`);
  return query.country ?? country;
}

function readPostalCode(row: Row, country: string): string | undefined {
  const code = row.identifier("postalCode");
  const digits = POSTAL_DIGITS[country] ?? 0;
  if (!code || !/^[1-9]\d+$/.test(code) || code.length >= digits || code.length < digits - 2) return code;
  row.note("Postal codes that had lost their leading zeros got them back.");
  return code.padStart(digits, "0");
}

export function readAddress(row: Row, settings: Settings, saved?: Address): Partial<Address> {
  const named = row.named("country", countryNamed, "a country that Arve knows. Use a code such as FI");
  const country = named ?? saved?.country ?? fallbackCountry(row, settings);
  const [street, ...rest] = row.text("street")?.split(/\s*\n\s*/) ?? [];
  const first = [street, row.text("houseNumber")];
  if (NUMBER_BEFORE_STREET.includes(country)) first.reverse();
  const lines = [first.join(" ").trim(), ...rest].filter(Boolean);
  // An address has no field for a region, so it follows the street.
  const region = row.text("region");
  if (region && (lines.length > 0 || !saved)) lines.push(region);
  const values = {
    lines: lines.length > 0 ? lines : undefined,
    postalCode: readPostalCode(row, country),
    city: row.text("city"),
    country,
  };
  return { ...saved, ...given(values) };
}
