import { COUNTRIES } from "./currency";
import type { Party } from "./party";
import { isMemberState } from "./vat-rates";

/** Northern Ireland and Greece have prefixes that are not their countries' codes. */
const PREFIXES = new Set([...COUNTRIES, "EL", "XI"]);

/** An identifier without the spaces and punctuation that people write it with. */
export function compactId(id: string): string {
  return id.replace(/[\s\p{C}\p{Pd}./]/gu, "").toUpperCase();
}

/** A VAT number as machines exchange it: compact, and led by its prefix, which is by default the country's. */
export function fullVatId(vatId: string | undefined, country: string): string | undefined {
  const compact = compactId(vatId ?? "");
  if (compact === "") return undefined;
  return (PREFIXES.has(compact.slice(0, 2)) ? compact : country + compact)
    .replace(/^GR/, "EL")
    .replace(/^NO\d{9}$/, "$&MVA")
    .replace(/^BE(?=\d{9}$)/, "BE0");
}

/** The country that gave out a full VAT number. */
export function countryOfVatId(vatId: string): string {
  return vatId.slice(0, 2).replace("EL", "GR").replace("XI", "GB");
}

/**
 * Germany's Steuernummer, which may replace a VAT number at home (Article 239). A German VAT number has only
 * nine digits, so the length tells them apart.
 */
export function isGermanTaxNumber(id: string | undefined, country: string): boolean {
  return country === "DE" && /^(ST(EUER)?(NR|NUMMER):?)?(\d{10,11}|\d{13})$/.test(compactId(id ?? ""));
}

/** Whether the buyer is a business in another member state, which usually accounts for the VAT itself. */
export function isIntraEuBusiness(seller: Party, buyer: Party): boolean {
  const home = seller.address.country;
  const vatId = fullVatId(buyer.vatId, buyer.address.country);
  if (!isMemberState(home) || !seller.vatId || !vatId) return false;
  return [buyer.address.country, countryOfVatId(vatId)].every(
    (country) => country !== home && isMemberState(country),
  );
}
