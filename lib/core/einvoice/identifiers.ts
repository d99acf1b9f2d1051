// Each register's check is imported alone, since all of stdnum takes a quarter of a second to load.
import { validate as australianNumber } from "stdnum/lib/cjs/au/abn.js";
import { validate as belgianNumber } from "stdnum/lib/cjs/be/vat.js";
import { validate as norwegianNumber } from "stdnum/lib/cjs/no/orgnr.js";
import { validate as swedishNumber } from "stdnum/lib/cjs/se/orgnr.js";
import { weightedSum } from "stdnum/lib/cjs/util/checksum.js";
import type { SchemedId } from "@/lib/core/document/electronic-address";
import { compactId, countryOfVatId, fullVatId } from "@/lib/core/document/vat-id";

/** The schemes whose identifiers the Peppol rules check. */
const CHECKS: Record<string, (id: string) => boolean> = {
  "0007": (id) => /^\d{10}$/.test(id) && swedishNumber(id).isValid,
  "0088": (id) => /^\d+$/.test(id) && weightedSum(id, { weights: [1, 3], modulus: 10, reverse: true }) === 0,
  "0096": (id) => /^\d{10}$/.test(id),
  "0151": (id) => /^\d{11}$/.test(id) && australianNumber(id).isValid,
  "0184": (id) => /^(DK)?\d{8}$/.test(id),
  "0192": (id) => /^(?!0+$)\d{9}$/.test(id) && norwegianNumber(id).isValid,
  "0198": (id) => /^DK\d{8}$/.test(id),
  "0208": (id) => /^\d{10}$/.test(id) && belgianNumber(id).isValid,
};

/** For each country, the schemes of its business registers, by the number of digits that they give out. */
const REGISTERS: Record<string, Record<number, string>> = {
  AU: { 11: "0151" },
  BE: { 10: "0208" },
  DK: { 8: "0184" },
  EE: { 8: "0191" },
  FR: { 9: "0002", 14: "0009" },
  IS: { 10: "0196" },
  JP: { 13: "0188" },
  LT: { 9: "0200" },
  LV: { 11: "0218" },
  NL: { 8: "0106", 20: "0190" },
  NO: { 9: "0192" },
  SE: { 10: "0007" },
};

/** Matches the VAT numbers that contain the registration number, and captures it. */
const INSIDE_VAT_ID = /^(?:AU|BE|DK|FR\w\w|NO|SE)(\d+?)(?:MVA|(?<=^SE\d{10})\d\d)?$/;

export function passesItsCheck({ scheme, id }: SchemedId): boolean {
  return CHECKS[scheme]?.(id) ?? true;
}

/** A registration number with its register's scheme, if it is one that the country gives out. */
export function registeredId(country: string, registrationId: string | undefined): SchemedId | undefined {
  // People write "KvK 12345678" and "123 456 789 RCS Paris".
  const [, id = ""] = /^\D*(\d+)\D*$/.exec(compactId(registrationId ?? "")) ?? [];
  const scheme = REGISTERS[country]?.[id.length];
  return scheme !== undefined && passesItsCheck({ scheme, id }) ? { scheme, id } : undefined;
}

export function registeredIdInside(vatId: string | undefined): SchemedId | undefined {
  return vatId === undefined
    ? undefined
    : registeredId(countryOfVatId(vatId), INSIDE_VAT_ID.exec(vatId)?.[1]);
}

// prettier-ignore
const VAT_SCHEMES: Record<string, string> = {
  AD: "9922", AL: "9923", AT: "9914", BA: "9924", BE: "9925", BG: "9926", CH: "9927", CY: "9928",
  CZ: "9929", DE: "9930", EE: "9931", ES: "9920", FR: "9957", GB: "9932", GR: "9933", HR: "9934",
  HU: "9910", IE: "9935", IT: "0211", LI: "9936", LT: "9937", LU: "9938", LV: "9939", MC: "9940",
  ME: "9941", MK: "9942", MT: "9943", NL: "9944", PL: "9945", PT: "9946", RO: "9947", RS: "9948",
  SI: "9949", SK: "9950", SM: "9951", TR: "9952", VA: "9953",
};

interface Identified {
  vatId?: string;
  registrationId?: string;
  address: { country: string };
}

/** The Peppol address that a business of this country most likely has. Only the network knows for sure. */
export function deriveAddress({
  address: { country },
  registrationId,
  ...party
}: Identified): SchemedId | undefined {
  const vatId = fullVatId(party.vatId, country);
  const finnishId = [country + compactId(registrationId ?? ""), vatId].find((id) =>
    /^FI\d{8}$/.test(id ?? ""),
  );
  // Finland addresses by OVT code, and France by the SIREN, with which a SIRET begins.
  if (finnishId) return { scheme: "0216", id: finnishId.replace("FI", "0037") };
  const registered = registeredId(country, registrationId) ?? registeredIdInside(vatId);
  if (registered?.scheme === "0002" || registered?.scheme === "0009") {
    return { scheme: "0225", id: registered.id.slice(0, 9) };
  }
  if (registered || vatId === undefined) return registered;
  const scheme = VAT_SCHEMES[countryOfVatId(vatId)];
  return scheme === undefined ? undefined : { scheme, id: vatId };
}
