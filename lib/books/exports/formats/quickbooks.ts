import type { Snapshot } from "@/lib/core/document/snapshot";
import { BYTE_ORDER_MARK, type CsvCell, csvLine, dayFirst } from "@/lib/platform/files/write-csv";
import { requireCodes } from "../codes";
import { type ExportLine, exportLinesOf, splitLongDescriptions } from "../items";
import type { Mapping } from "../schemas";
import { cannotHold, type ExportWriter } from "../source";
import { writeSplit } from "../split";

const COLUMNS =
  `*InvoiceNo,*Customer,*InvoiceDate,*DueDate,Terms,Location,Memo,Item(Product/Service),ItemDescription,
  ItemQuantity,ItemRate,*ItemAmount,ItemTaxCode,ItemTaxAmount,Service Date,Currency`.split(/,\s*/);

// The limit of 1,000 rows may count the heading.
const LIMITS = { documents: 100, rows: 999 };
const MAX = { number: 21, description: 4000 };

function isImportable(items: ExportLine[]): boolean {
  const isNegative = ({ price, net, vat }: ExportLine): boolean =>
    [price, net, vat].some((amount) => amount.startsWith("-"));
  return items.length <= LIMITS.rows && !items.some(isNegative);
}

/**
 * QuickBooks imports no negative amounts. A document with discounts gets one row for each VAT rate, and one
 * that is still negative goes in a file to be entered by hand.
 */
function convert(snapshot: Snapshot, mapping: Mapping): { group: string; rows: Record<string, CsvCell>[] } {
  const { invoice } = snapshot;
  const { number, issueDate, dueDate = issueDate, supplyDate } = invoice;
  if (number.length > MAX.number)
    throw cannotHold("quickbooks", invoice, `its number has over ${MAX.number} characters`);
  const byLine = splitLongDescriptions(exportLinesOf("quickbooks", snapshot), MAX.description);
  const items = isImportable(byLine) ? byLine : exportLinesOf("quickbooks", snapshot, "rate");
  const rows = items.map(({ description, treatment, quantity, price, net, vat }) => {
    const { account, taxCode } = requireCodes("quickbooks", treatment, invoice, mapping);
    return {
      "*InvoiceNo": number,
      // A colon would make it a sub-customer of what comes before.
      "*Customer": invoice.buyer.name.replace(/[\s:]+/g, (gap) => (/[:\t\n]/.test(gap) ? " - " : gap)),
      "*InvoiceDate": dayFirst(issueDate),
      "*DueDate": dayFirst(dueDate),
      Memo: [invoice.precedingInvoice?.number, invoice.buyerReference].filter(Boolean).join(", "),
      "Item(Product/Service)": account,
      ItemDescription: description,
      ItemQuantity: { figure: quantity },
      ItemRate: { figure: price },
      "*ItemAmount": { figure: net },
      ItemTaxCode: taxCode,
      ItemTaxAmount: { figure: vat },
      "Service Date": supplyDate && dayFirst(supplyDate),
      Currency: invoice.currency,
    };
  });
  return { group: isImportable(items) ? "invoices" : "enter-by-hand", rows };
}

export const writeQuickBooks: ExportWriter = (source) =>
  writeSplit(source, {
    contentType: "text/csv; charset=utf-8",
    limits: LIMITS,
    convert: (snapshot) => convert(snapshot, source.mapping),
    head: () => BYTE_ORDER_MARK + csvLine(COLUMNS),
    line: (row) => csvLine(COLUMNS.map((name) => row[name])),
  });
