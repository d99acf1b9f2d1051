import type { SchemedId } from "@/lib/core/document/electronic-address";
import { compactId, countryOfVatId, fullVatId } from "@/lib/core/document/vat-id";
import { registeredId, registeredIdInside } from "./identifiers";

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
