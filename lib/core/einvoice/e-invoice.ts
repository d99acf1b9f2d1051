import { isSEPACountry } from "ibantools";
import type { Invoice } from "@/lib/core/document/invoice";
import { netAmounts } from "@/lib/core/document/net-amounts";
import type { Address } from "@/lib/core/document/party";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Totals, VatBreakdownRow } from "@/lib/core/document/totals";
import { labelsFor } from "@/lib/core/i18n/labels";
import { type Exemption, exemptionOf, remarksOnTaxedSupplies } from "./exemptions";
import type { XmlFormat } from "./formats";
import { type AllowanceCharge, documentAdjustmentsOf, type Item, itemsOf } from "./items";
import { isDomestic, type Parties, partiesOf } from "./parties";

type Copied = "type" | "number" | "issueDate" | "dueDate" | "precedingInvoice" | "currency" | "payment";

/** A snapshot in the terms of EN 16931. CII and UBL are two spellings of this. */
export interface EInvoice extends Pick<Invoice, Copied>, Parties {
  typeCode: string;
  taxCurrency?: string;
  note?: string;
  delivery: { date: string; address?: Address };
  /** From UNTDID 4461. */
  paymentMeans?: string;
  /** Stands in for a due date. */
  paymentTerms?: string;
  items: Item[];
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
    items: itemsOf(invoice, net),
    adjustments: documentAdjustmentsOf(invoice, net),
    vatBreakdown: vatBreakdown.map((row) => ({ ...row, exemption: exemptionOf(invoice, row.category) })),
    totals,
  };
}
