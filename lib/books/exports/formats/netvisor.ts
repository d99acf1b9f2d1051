import { nationalCurrency } from "@/lib/core/document/currency";
import { decimal } from "@/lib/core/document/decimal";
import type { Invoice } from "@/lib/core/document/invoice";
import { branch, type XmlContent, leaf, xmlDocument } from "@/lib/core/einvoice/xml";
import { sha256 } from "@/lib/platform/crypto";
import { withDecimalComma } from "@/lib/platform/files/write-csv";
import type { ZipEntry } from "@/lib/platform/files/write-zip";
import type { IssuedDocument } from "@/lib/sales/invoices/issued-view";
import { DEFAULT_SETTINGS, requireCodes } from "../codes";
import { type ExportLine, exportLinesOf, grossOf, shortened, splitLongDescriptions } from "../items";
import type { Mapping } from "../schemas";
import { cannotHold, type ExportSource, type ExportWriter, zipOf } from "../source";
import { zipEntryNameOf } from "./archive";

const MAX_PRODUCT_NAME = 50;
const MAX_FREE_TEXT = 512;

/** Netvisor's numbers are digits in one series, so a credit note's has a 9 in front. */
function numberOf({ type, number }: Invoice): string {
  return BigInt(`${type === "credit_note" ? 9 : 0}${number.replace(/\D/g, "")}`).toString();
}

/**
 * Netvisor matches customers by this code alone, so different buyers get different codes unless the mapping
 * sets a shared one.
 */
function customerCodeOf({ customerId, snapshot }: IssuedDocument, mapping: Mapping): string {
  const { name, registrationId, vatId, address } = snapshot.invoice.buyer;
  const known = registrationId ?? vatId ?? mapping.netvisor.customerCode ?? customerId;
  if (known) return known;
  const identity = [name, ...address.lines, address.postalCode, address.city, address.country].join(" ");
  const digest = sha256(identity.normalize().toLowerCase().replace(/\s+/g, " "));
  return `${DEFAULT_SETTINGS.netvisor.customerCode}-${digest.slice(0, 12)}`;
}

function productLine(invoice: Invoice, item: ExportLine, mapping: Mapping): XmlContent {
  const { account, taxCode } = requireCodes("netvisor", item.treatment, invoice, mapping);
  // A credit note has its minus sign on the quantity.
  const sign = invoice.type === "credit_note" ? "-1" : "1";
  const { description } = item;
  return branch(
    "InvoiceLine",
    branch(
      "SalesInvoiceProductLine",
      leaf("ProductIdentifier", mapping.netvisor.productCode ?? DEFAULT_SETTINGS.netvisor.productCode, {
        type: "customer",
      }),
      leaf("ProductName", shortened(description, MAX_PRODUCT_NAME)),
      leaf("ProductUnitPrice", withDecimalComma(decimal(item.price).times(sign).toFixed(2)), { type: "net" }),
      leaf("ProductVatPercentage", withDecimalComma(item.rate), { vatcode: taxCode }),
      leaf("SalesInvoiceProductLineQuantity", withDecimalComma(decimal(item.quantity).times(sign).toFixed())),
      description.length > MAX_PRODUCT_NAME && leaf("SalesInvoiceProductLineFreeText", description),
      leaf("SalesInvoiceProductLineVatSum", withDecimalComma(item.vat)),
      leaf("SalesInvoiceProductLineSum", withDecimalComma(grossOf(item))),
      leaf("AccountingAccountSuggestion", account),
    ),
  );
}

function salesInvoice(document: IssuedDocument, mapping: Mapping): string {
  const { snapshot } = document;
  const { invoice } = snapshot;
  const { buyer, seller, issueDate, dueDate = issueDate, taxCurrency } = invoice;
  const items = splitLongDescriptions(exportLinesOf("netvisor", snapshot), MAX_FREE_TEXT);
  const rate =
    taxCurrency?.code === nationalCurrency(seller.address.country)
      ? withDecimalComma(taxCurrency.rate)
      : undefined;
  const ansi = { format: "ansi" };
  return xmlDocument(
    "Root",
    {},
    branch(
      "SalesInvoice",
      leaf("SalesInvoiceNumber", numberOf(invoice)),
      leaf("SalesInvoiceDate", issueDate, ansi),
      leaf("SalesInvoiceDueDate", dueDate),
      leaf("SalesInvoiceDeliveryDate", invoice.supplyDate, ansi),
      leaf("SalesInvoiceReferenceNumber", invoice.payment?.reference?.replace(/\s/g, "")),
      leaf("SalesInvoiceAmount", withDecimalComma(grossOf(...items)), {
        iso4217currencycode: invoice.currency,
        currencyrate: rate,
      }),
      // "unsent" would have Netvisor offer to send it again.
      leaf("SalesInvoiceStatus", "open", { type: "netvisor" }),
      leaf("SalesInvoiceFreeTextBeforeLines", invoice.precedingInvoice?.number),
      leaf("SalesInvoiceOurReference", invoice.number),
      leaf("SalesInvoiceYourReference", invoice.buyerReference),
      leaf("InvoicingCustomerIdentifier", customerCodeOf(document, mapping), { type: "customer" }),
      leaf("InvoicingCustomerName", buyer.name),
      leaf("InvoicingCustomerAddressLine", buyer.address.lines.join(", ")),
      leaf("InvoicingCustomerPostNumber", buyer.address.postalCode),
      leaf("InvoicingCustomerTown", [buyer.address.city, buyer.address.region].filter(Boolean).join(", ")),
      leaf("InvoicingCustomerCountryCode", buyer.address.country, { type: "ISO-3166" }),
      branch(
        "InvoiceLines",
        items.map((item) => productLine(invoice, item, mapping)),
      ),
    ),
  );
}

/** Checks every document before streaming begins, so that a refusal is an error response, not a broken download. */
async function checkAll({ view, query, mapping }: ExportSource): Promise<void> {
  const taken = new Set<string>();
  for await (const { snapshot } of view(query)) {
    for (const { treatment } of exportLinesOf("netvisor", snapshot))
      requireCodes("netvisor", treatment, snapshot.invoice, mapping);
    const number = numberOf(snapshot.invoice);
    if (taken.has(number))
      throw cannotHold("netvisor", snapshot.invoice, `its digits, ${number}, are also another document's`);
    taken.add(number);
  }
}

async function* entries({ view, query, mapping }: ExportSource): AsyncGenerator<ZipEntry> {
  for await (const document of view(query)) {
    yield { name: zipEntryNameOf(document, "xml"), content: [salesInvoice(document, mapping)] };
  }
}

/** Netvisor takes one invoice in a message, so this is always a zip. */
export const writeNetvisor: ExportWriter = async (source) => {
  await checkAll(source);
  return zipOf(source, entries(source));
};
