import { EMAIL_SCHEME, readElectronicAddress, type SchemedId } from "@/lib/core/document/electronic-address";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Address, Party } from "@/lib/core/document/party";
import type { Totals } from "@/lib/core/document/totals";
import { fullVatId } from "@/lib/core/document/vat-id";
import type { XmlFormat } from "./formats";
import { deriveAddress, registeredId, registeredIdInside } from "./identifiers";

/** A party in the terms of EN 16931. */
export interface TradeParty extends Pick<Party, "name" | "email" | "phone" | "contactName" | "vatId"> {
  /** At most three lines. */
  address: Address;
  endpoint?: SchemedId;
  legalId?: { scheme?: string; id: string };
  /** BT-32, which a seller with no VAT number must have. */
  taxId?: string;
  /** BT-29, for a seller that nothing else may identify. */
  identifier?: string;
}

export interface Parties {
  seller: TradeParty;
  buyer: TradeParty;
  buyerReference?: string;
}

const LEITWEG_ID = "0204";

/** The code lists know Kosovo as 1A. */
const listed = (code: string): string => code.replace(/^XK/, "1A");

function endpointOf(party: Party, format: XmlFormat, hidesVatId: boolean): SchemedId | undefined {
  if (party.electronicAddress !== undefined) return readElectronicAddress(party.electronicAddress);
  if (format === "ubl") return deriveAddress(party);
  const email = party.email === undefined ? undefined : { scheme: EMAIL_SCHEME, id: party.email };
  const derived = deriveAddress(hidesVatId ? { ...party, vatId: undefined } : party) ?? email;
  return format === "cii" ? derived : (derived ?? deriveAddress(party));
}

function legalIdOf({ registrationId, address: { country } }: Party, vatId?: string): TradeParty["legalId"] {
  if (registrationId !== undefined) return registeredId(country, registrationId) ?? { id: registrationId };
  return vatId?.startsWith(country) ? registeredIdInside(vatId) : undefined;
}

function tradeParty(party: Party, format: XmlFormat, hidesVatId: boolean): TradeParty {
  const { name, email, phone, contactName, address } = party;
  const vatId = fullVatId(party.vatId, address.country);
  const lines = [...address.lines.slice(0, 2), address.lines.slice(2).join(", ")].filter(Boolean);
  return {
    name,
    email,
    phone,
    contactName,
    address: { ...address, lines, country: listed(address.country) },
    vatId: hidesVatId ? undefined : vatId && listed(vatId),
    legalId: legalIdOf(party, vatId),
    endpoint: endpointOf(party, format, hidesVatId),
  };
}

export function partiesOf(invoice: InvoiceOrDraft, totals: Totals, format: XmlFormat): Parties {
  // A supply outside the scope of VAT may name no VAT number (BR-O-02).
  const outOfScope = totals.vatBreakdown.some(({ category }) => category === "O");
  const seller = tradeParty(invoice.seller, format, outOfScope);
  const buyer = tradeParty(invoice.buyer, format, outOfScope);
  return {
    seller: {
      ...seller,
      // The German rules want a name beside the telephone and the email address.
      contactName: seller.contactName ?? (format !== "cii" && seller.phone ? seller.name : undefined),
      taxId: outOfScope || seller.vatId ? undefined : seller.legalId?.id,
      identifier: outOfScope && !seller.legalId ? invoice.seller.vatId : undefined,
    },
    buyer,
    // A German authority is addressed by the same id that it wants as its reference.
    buyerReference:
      invoice.buyerReference ?? (buyer.endpoint?.scheme === LEITWEG_ID ? buyer.endpoint.id : undefined),
  };
}

export function isDomestic({ seller, buyer }: Parties, country: string): boolean {
  return seller.address.country === country && buyer.address.country === country;
}
