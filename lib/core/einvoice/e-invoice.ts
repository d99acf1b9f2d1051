import { isSEPACountry } from "ibantools";
import type { Invoice } from "@/lib/core/document/invoice";
import { netAmounts } from "@/lib/core/document/net-amounts";
import type { Address } from "@/lib/core/document/party";
import { vatUses } from "@/lib/core/document/requirements";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Totals, VatBreakdownRow } from "@/lib/core/document/totals";
import type { VatCategory } from "@/lib/core/document/vat";
import { labelsFor } from "@/lib/core/i18n/labels";
import type { XmlFormat } from "./formats";
import { type AllowanceCharge, documentAdjustmentsOf, type EInvoiceLine, eInvoiceLinesOf } from "./items";
import { isDomestic, type Parties, partiesOf } from "./parties";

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

type Copied = "type" | "number" | "issueDate" | "dueDate" | "precedingInvoice" | "currency" | "payment";

/** A snapshot in the terms of EN 16931. cii.ts and ubl.ts each write this one model as XML. */
export interface EInvoice extends Pick<Invoice, Copied>, Parties {
  typeCode: string;
  taxCurrency?: string;
  note?: string;
  delivery: { date: string; address?: Address };
  /** From UNTDID 4461. */
  paymentMeans?: string;
  /** Stands in for a due date. */
  paymentTerms?: string;
  items: EInvoiceLine[];
  adjustments: AllowanceCharge[];
  vatBreakdown: (VatBreakdownRow & { exemption?: Exemption })[];
  /** The totals of lines, allowances and charges are without VAT. */
  totals: Omit<Totals, "vatBreakdown">;
}

const TYPE_CODES = { invoice: "380", credit_note: "381" };
const MEANS = { notDefined: "1", creditTransfer: "30", sepaCreditTransfer: "58" };

function paymentMeansOf(
  { payment, currency }: Invoice,
  parties: Parties,
  format: XmlFormat,
): string | undefined {
  if (payment?.iban === undefined) {
    // The German rules insist on a code, and Peppol's Dutch rules refuse this one.
    return format === "cii" || (format === "ubl" && isDomestic(parties, "NL")) ? undefined : MEANS.notDefined;
  }
  const isSepa = currency === "EUR" && isSEPACountry(payment.iban.slice(0, 2));
  // Peppol's Danish rules have no other code for paying to an IBAN.
  return isSepa || isDomestic(parties, "DK") ? MEANS.sepaCreditTransfer : MEANS.creditTransfer;
}

/** The rules want a due date or terms. These repeat what the PDF says, and promise nothing more. */
function paymentTermsOf(
  { type, locale, currency, dueDate }: Invoice,
  { amountDue }: Totals,
): string | undefined {
  const { terms } = labelsFor(locale);
  if (dueDate !== undefined) return type === "invoice" ? undefined : `${terms.dueDate}: ${dueDate}`;
  return `${type === "invoice" ? terms.amountDue : terms.amountCredited}: ${amountDue} ${currency}`;
}

export function toEInvoice(snapshot: Snapshot, format: XmlFormat): EInvoice {
  const { invoice } = snapshot;
  const { type, number, issueDate, dueDate, precedingInvoice, currency, payment } = invoice;
  const net = netAmounts(snapshot);
  const { vatBreakdown, ...totals } = net.totals;
  const parties = partiesOf(invoice, net.totals, format);
  const notes = [...remarksOnTaxedSupplies(invoice), invoice.notes].filter(Boolean);
  const correctedDate = type === "credit_note" ? precedingInvoice?.issueDate : undefined;

  return {
    type,
    number,
    issueDate,
    dueDate,
    precedingInvoice,
    currency,
    payment,
    ...parties,
    typeCode: TYPE_CODES[type],
    taxCurrency: invoice.taxCurrency?.code,
    note: notes.length > 0 ? notes.join("\n\n") : undefined,
    delivery: {
      // An invoice shows its supply date only where that differs from its own (Article 226(7)).
      date: invoice.supplyDate ?? correctedDate ?? issueDate,
      address: vatBreakdown.some(({ category }) => category === "K") ? parties.buyer.address : undefined,
    },
    paymentMeans: paymentMeansOf(invoice, parties, format),
    paymentTerms: paymentTermsOf(invoice, net.totals),
    items: eInvoiceLinesOf(invoice, net),
    adjustments: documentAdjustmentsOf(invoice, net),
    vatBreakdown: vatBreakdown.map((row) => ({ ...row, exemption: exemptionOf(invoice, row.category) })),
    totals,
  };
}
