import type { Invoice } from "@/lib/core/document/invoice";
import { vatUses } from "@/lib/core/document/requirements";
import type { VatCategory } from "@/lib/core/document/vat";
import { labelsFor } from "@/lib/core/i18n/labels";

export interface Exemption {
  /** From the VATEX list. */
  code?: string;
  reason: string;
}

const CODES = { AE: "VATEX-EU-AE", K: "VATEX-EU-IC", G: "VATEX-EU-G", O: "VATEX-EU-O" };

/** Category E has a code for each provision, so it gets one only where the seller cites the provision. */
function citedCode(reason: string): string | undefined {
  const [, article] = /\b(132|143|148|151|309)\b.*\b2006\/112\b/.exec(reason) ?? [];
  if (article) return `VATEX-EU-${article}`;
  return /\b293\s?B\b.*\b(CGI|code général des impôts)/i.test(reason) ? "VATEX-FR-FRANCHISE" : undefined;
}

function reasonsFor(invoice: Invoice, categories: readonly VatCategory[]): string[] {
  const reasons = vatUses(invoice).flatMap(({ vat }) =>
    vat.exemptionReason !== undefined && categories.includes(vat.category) ? vat.exemptionReason.trim() : [],
  );
  return [...new Set(reasons)];
}

/** The rules let these categories state no exemption, so what the seller says of them goes in the note. */
const TAXED = ["S", "Z", "L", "M"] as const;

function isTaxed(category: VatCategory): category is (typeof TAXED)[number] {
  return TAXED.some((taxed) => taxed === category);
}

export function exemptionOf(invoice: Invoice, category: VatCategory): Exemption | undefined {
  if (isTaxed(category)) return undefined;
  const reasons = reasonsFor(invoice, [category]);
  const reason = reasons.join("; ") || labelsFor(invoice.locale).vatCategories[category];
  if (category !== "E") return { code: CODES[category], reason };
  const [code, ...others] = new Set(reasons.map(citedCode));
  return { code: others.length === 0 ? code : undefined, reason };
}

export function remarksOnTaxedSupplies(invoice: Invoice): string[] {
  return reasonsFor(invoice, TAXED);
}
