import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Calculation } from "@/lib/core/document/totals";
import type { XmlFormat } from "../formats";
import type { Parties } from "../parties";

/** What the rules check: a document, its figures, and its parties as this format would state them. */
export interface RuleInput extends Parties {
  format: XmlFormat;
  invoice: InvoiceOrDraft;
  calculation: Calculation;
}

/**
 * An unmet requirement: the field's path, and a message that follows the format's name ("needs a buyer
 * reference").
 */
export type Need = [path: string, predicate: string];

export const PARTY_ROLES = ["seller", "buyer"] as const;

export type PartyRole = (typeof PARTY_ROLES)[number];

/** Reports the need unless it is met. */
export function unless(isMet: unknown, ...need: Need): Need[] {
  return isMet ? [] : [need];
}

const ADDRESS_PARTS = { lines: "street address", postalCode: "postal code", city: "city" };

export function addressNeeds(
  parties: Parties,
  role: PartyRole,
  parts: (keyof typeof ADDRESS_PARTS)[],
): Need[] {
  return parts.flatMap((part) =>
    unless(
      parties[role].address[part]?.length,
      `${role}.address.${part}`,
      `needs the ${role}'s ${ADDRESS_PARTS[part]}`,
    ),
  );
}
