import { Money } from "@/lib/core/document/money";
import { decimal } from "@/lib/core/document/decimal";
import { signed } from "@/lib/core/document/sign";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { IssuedDocument } from "@/lib/sales/invoices/issued-view";
import type { Cell } from "@/lib/platform/files/write-csv";

/** The columns of `csv` and `xlsx`, which have a row for each document and VAT rate. */
export const COLUMNS = {
  type: "text",
  number: "text",
  issueDate: "date",
  dueDate: "date",
  supplyDate: "date",
  precedingInvoice: "text",
  buyerName: "text",
  buyerVatId: "text",
  buyerCountry: "text",
  buyerReference: "text",
  currency: "text",
  vatCategory: "text",
  vatRate: "number",
  netAmount: "amount",
  vatAmount: "amount",
  grossAmount: "amount",
  roundingAmount: "amount",
  prepaidAmount: "amount",
  taxCurrency: "text",
  exchangeRate: "number",
  vatInTaxCurrency: "amount",
  id: "text",
  customerId: "text",
  buyerRegion: "text",
} as const;

export type ColumnName = keyof typeof COLUMNS;
export type Row = Record<ColumnName, string | undefined>;

export const COLUMN_NAMES = Object.keys(COLUMNS) as ColumnName[];

/** Writes a document's amounts as they count in the books: those of a credit note with the opposite sign. */
export function bookedIn(currency: string, { invoice }: Snapshot): (amount: string) => string {
  const money = new Money(currency);
  return (amount) => money.write(signed(invoice.type, amount));
}

export function rowsOf({ id, customerId, snapshot }: IssuedDocument): Row[] {
  const {
    type,
    number,
    issueDate,
    dueDate,
    supplyDate,
    precedingInvoice,
    buyer,
    buyerReference,
    currency,
    taxCurrency,
  } = snapshot.invoice;
  const { vatBreakdown, roundingAmount, prepaidAmount, vatTotalInTaxCurrency } = snapshot.calculation.totals;
  const booked = bookedIn(currency, snapshot);
  return vatBreakdown.map(({ category, rate, taxableAmount, vatAmount }, index) => {
    // What belongs to the whole document is in its first row only, so that every column adds up.
    const once = (amount = "0"): string => (index === 0 ? amount : "0");
    return {
      type,
      number,
      issueDate,
      dueDate,
      supplyDate,
      precedingInvoice: precedingInvoice?.number,
      buyerName: buyer.name,
      buyerVatId: buyer.vatId,
      buyerCountry: buyer.address.country,
      buyerReference,
      currency,
      vatCategory: category,
      vatRate: rate,
      netAmount: booked(taxableAmount),
      vatAmount: booked(vatAmount),
      grossAmount: booked(decimal(taxableAmount).plus(vatAmount).toFixed()),
      roundingAmount: booked(once(roundingAmount)),
      prepaidAmount: booked(once(prepaidAmount)),
      taxCurrency: taxCurrency?.code,
      exchangeRate: taxCurrency?.rate,
      vatInTaxCurrency: taxCurrency && bookedIn(taxCurrency.code, snapshot)(once(vatTotalInTaxCurrency)),
      id,
      customerId: customerId ?? undefined,
      buyerRegion: buyer.address.region,
    };
  });
}

export function csvCellsOf(row: Row): Cell[] {
  return COLUMN_NAMES.map((name) => {
    const value = row[name];
    return value === undefined || COLUMNS[name] === "text" ? value : { figure: value };
  });
}
