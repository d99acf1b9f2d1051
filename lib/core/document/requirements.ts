import type { FieldError } from "@/lib/core/errors";
import { nationalCurrency } from "./currency";
import { decimal, ZERO } from "./decimal";
import { isBlank } from "./fields";
import type { InvoiceOrDraft } from "./invoice";
import type { Party } from "./party";
import type { Totals } from "./totals";
import type { Vat, VatCategory } from "./vat";
import { isGermanTaxNumber } from "./vat-id";

const NEEDS_BOTH_VAT_IDS: Partial<Record<VatCategory, string>> = {
  AE: "Reverse charge",
  K: "An intra-EU supply of goods",
};

/** Every VAT treatment that the document names, with the path of its field. */
export function vatUses(invoice: InvoiceOrDraft): { path: string; vat: Vat }[] {
  return (["lines", "allowances", "charges"] as const).flatMap((list) =>
    invoice[list].flatMap(({ vat }, index) => (vat ? [{ path: `${list}.${index}.vat`, vat }] : [])),
  );
}

/** What makes a document contradict itself. No such document is rendered or issued. */
export function documentFaults(invoice: InvoiceOrDraft): FieldError[] {
  const uses = vatUses(invoice);
  const faults = uses
    .filter(({ vat }) => vat.category === "E" && vat.exemptionReason === undefined)
    .map(({ path }) => ({
      path: `${path}.exemptionReason`,
      message: "An exempt supply must state why it is exempt.",
    }));

  const crossBorder = uses.map(({ vat }) => NEEDS_BOTH_VAT_IDS[vat.category]).find(Boolean);
  for (const role of ["seller", "buyer"] as const) {
    if (crossBorder && invoice[role].vatId === undefined) {
      faults.push({ path: `${role}.vatId`, message: `${crossBorder} needs the ${role}'s VAT number.` });
    }
  }
  if (invoice.taxCurrency?.code === invoice.currency) {
    faults.push({
      path: "taxCurrency.code",
      message: "The tax currency must differ from the invoice's currency.",
    });
  }
  return faults;
}

/** Every reason why a draft cannot be issued, under Articles 219, 226 and 230 of Directive 2006/112/EC. */
export function issuingFaults(invoice: InvoiceOrDraft, totals: Totals): FieldError[] {
  const faults = [
    ...documentFaults(invoice),
    ...blankTextFaults(invoice),
    ...addressFaults("seller", invoice.seller),
    ...addressFaults("buyer", invoice.buyer),
    ...sellerIdFaults(invoice.seller, totals),
    ...exchangeRateFaults(invoice, totals),
  ];
  if (invoice.type === "credit_note" && invoice.precedingInvoice === undefined) {
    faults.push({
      path: "precedingInvoice",
      message: "A credit note must name the invoice that it corrects.",
    });
  }
  if (invoice.dueDate !== undefined && invoice.dueDate < invoice.issueDate) {
    faults.push({ path: "dueDate", message: `The due date is before the issue date, ${invoice.issueDate}.` });
  }
  const seen = new Set<string>();
  return faults.filter(({ path }) => !seen.has(path) && seen.add(path));
}

/** The first release stored text of only invisible characters, which the schemas now take for empty. */
function blankTextFaults({ seller, buyer, lines }: InvoiceOrDraft): FieldError[] {
  const texts = [
    { path: "seller.name", text: seller.name },
    { path: "buyer.name", text: buyer.name },
    ...lines.map(({ description }, index) => ({ path: `lines.${index}.description`, text: description })),
  ];
  return texts
    .filter(({ text }) => isBlank(text))
    .map(({ path }) => ({ path, message: "This is required." }));
}

function addressFaults(role: "seller" | "buyer", { address }: Party): FieldError[] {
  const missing = (field: string, name: string): FieldError => ({
    path: `${role}.address.${field}`,
    message: `An invoice must show the ${role}'s ${name}.`,
  });
  return [
    ...(address.lines.length === 0 ? [missing("lines", "street address")] : []),
    ...(address.city === undefined ? [missing("city", "city")] : []),
  ];
}

/** A business that only makes exempt or out-of-scope supplies may have no VAT number at all. */
function sellerIdFaults(seller: Party, totals: Totals): FieldError[] {
  const { country } = seller.address;
  if (isGermanTaxNumber(seller.vatId, country)) {
    const message = "This is a Steuernummer, not a VAT number. Give it as the registration number.";
    return [{ path: "seller.vatId", message }];
  }
  if (seller.vatId !== undefined || isGermanTaxNumber(seller.registrationId, country)) return [];
  if (totals.vatBreakdown.some(({ category }) => category !== "E" && category !== "O")) {
    return [
      { path: "seller.vatId", message: "An invoice for taxable supplies must show the seller's VAT number." },
    ];
  }
  if (seller.registrationId !== undefined) return [];
  return [
    {
      path: "seller.registrationId",
      message: "A seller with no VAT number must show a registration number.",
    },
  ];
}

/** The currency in which the VAT must also be shown, when that is not the invoice's own. */
export function requiredTaxCurrency(
  sellerCountry: string,
  currency: string,
  totals: Totals,
): string | undefined {
  const national = nationalCurrency(sellerCountry);
  const chargesVat = totals.vatBreakdown.some(({ vatAmount }) => !decimal(vatAmount).eq(ZERO));
  return chargesVat && currency !== national ? national : undefined;
}

function exchangeRateFaults({ seller, currency, taxCurrency }: InvoiceOrDraft, totals: Totals): FieldError[] {
  const required = requiredTaxCurrency(seller.address.country, currency, totals);
  if (required === undefined || taxCurrency?.code === required) return [];
  const message = `VAT charged in ${currency} must also be shown in ${required}. Give the exchange rate: ${required} for one ${currency}.`;
  return [{ path: "taxCurrency", message }];
}
