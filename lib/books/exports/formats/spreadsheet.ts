import { decimal } from "@/lib/core/document/decimal";
import { BYTE_ORDER_MARK, type CsvCell, csvLine } from "@/lib/platform/files/write-csv";
import { workbookEntries, XLSX_CONTENT_TYPE, type XlsxLayout } from "@/lib/platform/files/write-xlsx";
import { writeZip } from "@/lib/platform/files/write-zip";
import type { IssuedDocument } from "@/lib/sales/invoices/issued-view";
import { bookedIn, type ExportSource, type ExportWriter } from "../source";

/** The columns of `csv` and `xlsx`, which have a row for each document and VAT rate. */
const COLUMNS = {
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

export type SalesColumn = keyof typeof COLUMNS;
export type SalesRow = Record<SalesColumn, string | undefined>;

const COLUMN_NAMES = Object.keys(COLUMNS) as SalesColumn[];

function salesRowsOf({ id, customerId, snapshot }: IssuedDocument): SalesRow[] {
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

function csvCellsOf(row: SalesRow): CsvCell[] {
  return COLUMN_NAMES.map((name) => {
    const value = row[name];
    return value === undefined || COLUMNS[name] === "text" ? value : { figure: value };
  });
}

const WIDTHS: Partial<Record<SalesColumn, number>> = { buyerName: 36, id: 34, customerId: 34 };

export const SALES_SHEET: XlsxLayout = {
  sheetName: "Sales",
  columns: COLUMN_NAMES.map((name) => ({ name, holds: COLUMNS[name], width: WIDTHS[name] })),
};

async function* allRows({ view, query }: ExportSource): AsyncGenerator<SalesRow> {
  for await (const document of view(query)) yield* salesRowsOf(document);
}

export const writeXlsx: ExportWriter = (source) => ({
  content: writeZip(workbookEntries(SALES_SHEET, allRows(source)), source.context.services.now()),
  contentType: XLSX_CONTENT_TYPE,
  filename: `${source.stem}.xlsx`,
});

async function* csvLines({ view, query }: ExportSource): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + csvLine(COLUMN_NAMES, query.delimiter);
  for await (const document of view(query)) {
    yield salesRowsOf(document)
      .map((row) => csvLine(csvCellsOf(row), query.delimiter))
      .join("");
  }
}

export const writeCsv: ExportWriter = (source) => ({
  content: csvLines(source),
  contentType: "text/csv; charset=utf-8",
  filename: `${source.stem}.csv`,
});
