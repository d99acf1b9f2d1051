import type { Snapshot } from "@/lib/core/document/snapshot";
import { BYTE_ORDER_MARK, type Cell, csvLine, dayFirst } from "@/lib/platform/files/write-csv";
import { requireCodes } from "../codes";
import { continued, type Item, itemsOf } from "../items";
import type { Mapping } from "../schemas";
import { cannotHold, type Writer } from "../source";
import { writeSplit } from "../split";

const COLUMNS =
  `*InvoiceNo,*Customer,*InvoiceDate,*DueDate,Terms,Location,Memo,Item(Product/Service),ItemDescription,
  ItemQuantity,ItemRate,*ItemAmount,ItemTaxCode,ItemTaxAmount,Service Date,Currency`.split(/,\s*/);

// The limit of 1,000 rows may count the heading.
const LIMITS = { documents: 100, rows: 999 };
const MAX = { number: 21, description: 4000 };

function isImportable(items: Item[]): boolean {
  const isNegative = ({ price, net, vat }: Item): boolean =>
    [price, net, vat].some((amount) => amount.startsWith("-"));
  return items.length <= LIMITS.rows && !items.some(isNegative);
}

/** The import takes nothing negative. Discounts fold into a row for each rate, and what is still negative is set apart. */
function convert(snapshot: Snapshot, mapping: Mapping): { group: string; rows: Record<string, Cell>[] } {
  const { invoice } = snapshot;
  const { number, issueDate, dueDate = issueDate, supplyDate } = invoice;
  if (number.length > MAX.number)
    throw cannotHold("quickbooks", invoice, `its number has over ${MAX.number} characters`);
  const byLine = continued(itemsOf("quickbooks", snapshot), MAX.description);
  const items = isImportable(byLine) ? byLine : itemsOf("quickbooks", snapshot, "rate");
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

export const writeQuickBooks: Writer = (source) =>
  writeSplit(source, {
    contentType: "text/csv; charset=utf-8",
    limits: LIMITS,
    convert: (snapshot) => convert(snapshot, source.mapping),
    head: () => BYTE_ORDER_MARK + csvLine(COLUMNS),
    line: (row) => csvLine(COLUMNS.map((name) => row[name])),
  });
