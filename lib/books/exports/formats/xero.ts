import type { Snapshot } from "@/lib/core/document/snapshot";
import { BYTE_ORDER_MARK, type CsvCell, csvLine, dayFirst } from "@/lib/platform/files/write-csv";
import { requireCodes } from "../codes";
import { exportLinesOf, grossOf, splitLongDescriptions } from "../items";
import type { Mapping } from "../schemas";
import { cannotHold, type ExportWriter } from "../source";
import { writeSplit } from "../split";

const COLUMNS =
  `*ContactName EmailAddress POAddressLine1 POAddressLine2 POAddressLine3 POAddressLine4 POCity PORegion
  POPostalCode POCountry *InvoiceNumber Reference *InvoiceDate *DueDate Total InventoryItemCode *Description *Quantity
  *UnitAmount Discount *AccountCode *TaxType TaxAmount TrackingName1 TrackingOption1 TrackingName2 TrackingOption2
  Currency BrandingTheme`.split(/\s+/);

const MAX = { name: 255, reference: 255, description: 4000 };

/** The cells by column. A document's rows share one heading, since 10,000 copies of it stall the server. */
type XeroRow = Record<"heading" | "item", Record<string, CsvCell>>;

function xeroRowsOf(snapshot: Snapshot, mapping: Mapping): XeroRow[] {
  const { invoice } = snapshot;
  const { buyer, number, issueDate, dueDate = issueDate } = invoice;
  const { lines, city, region, postalCode, country } = buyer.address;
  // Xero finds a contact by its name, so a shortened one might be another's.
  if (buyer.name.length > MAX.name)
    throw cannotHold("xero", invoice, `the buyer's name has over ${MAX.name} characters`);
  const reference = [invoice.precedingInvoice?.number, invoice.buyerReference].filter(Boolean).join(", ");
  if (reference.length > MAX.reference)
    throw cannotHold("xero", invoice, `its reference has over ${MAX.reference} characters`);
  const items = splitLongDescriptions(exportLinesOf("xero", snapshot), MAX.description);
  const heading = {
    "*ContactName": buyer.name,
    EmailAddress: buyer.email,
    POAddressLine1: lines[0],
    POAddressLine2: lines[1],
    POAddressLine3: lines[2],
    POAddressLine4: lines.slice(3).join(", "),
    POCity: city,
    PORegion: region,
    POPostalCode: postalCode,
    POCountry: country,
    "*InvoiceNumber": number,
    Reference: reference,
    "*InvoiceDate": dayFirst(issueDate),
    "*DueDate": dayFirst(dueDate),
    Total: { figure: grossOf(...items) },
    Currency: invoice.currency,
  };
  return items.map(({ description, treatment, quantity, price, vat }) => {
    const { account, taxCode } = requireCodes("xero", treatment, invoice, mapping);
    const item = {
      "*Description": description,
      "*Quantity": { figure: quantity },
      "*UnitAmount": { figure: price },
      "*AccountCode": account,
      "*TaxType": taxCode,
      TaxAmount: { figure: vat },
    };
    return { heading, item };
  });
}

export const writeXero: ExportWriter = (source) =>
  writeSplit(source, {
    contentType: "text/csv; charset=utf-8",
    limits: { documents: 500, rows: Infinity },
    convert: (snapshot) => ({ group: "invoices", rows: xeroRowsOf(snapshot, source.mapping) }),
    head: () => BYTE_ORDER_MARK + csvLine(COLUMNS),
    line: ({ heading, item }) => csvLine(COLUMNS.map((name) => item[name] ?? heading[name])),
  });
