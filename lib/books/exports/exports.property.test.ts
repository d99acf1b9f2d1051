import { readSheet } from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { sha256 } from "@/lib/platform/crypto";
import { decimal } from "@/lib/core/document/decimal";
import { signed } from "@/lib/core/document/money";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";
import { keepRandomBooks, sumsBy } from "@/test/random/random-books";
import { fillInMapping, readCsv, readDatev, readNetvisor, runExport } from "@/test/read-export";
import { openTestServices } from "@/test/services";

const services = await openTestServices();
const books = await keepRandomBooks(services, { seed: 2026, stories: 40, currencies: ["EUR", "USD", "JPY"] });
await fillInMapping(books.context);
const period = { from: "2026-01-08", to: "2026-02-12" };
const documents = books.documents.filter(
  ({ issueDate }) => period.from <= issueDate && issueDate <= period.to,
);
const run = (format) => runExport(books.context, format, period);
const readAll = async (format, read) =>
  Object.values((await run(format)).files).flatMap((file) => read(file));

const byNumber = ({ number }) => number;
const figure = (text) => decimal(text.replace(",", "."));
const total = (...names) =>
  sumsBy(documents, byNumber, ({ type, totals }) =>
    names.reduce((sum, name) => sum.plus(signed(type, totals[name])), decimal("0")),
  );
const charged = total("grossTotal", "roundingAmount");

it("the random books have invoices and credit notes, in and out of the period", () => {
  expect(new Set(documents.map(({ type }) => type)).size).toBe(2);
  expect(documents.length).toBeGreaterThan(20);
  expect(documents.length).toBeLessThan(books.documents.length);
});

describe("read back, the sums are the documents' in", () => {
  it.each(["csv", "xlsx"])("%s", async (format) => {
    const { bytes } = await run(format);
    const [names, ...cells] = format === "csv" ? readCsv(bytes, { columns: false }) : await readSheet(bytes);
    const rows = cells.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
    const groups = documents.flatMap(({ number, type, totals }) =>
      totals.vatBreakdown.map((row) => ({ number, type, ...row })),
    );
    expect(rows).toHaveLength(groups.length);
    for (const [column, field] of Object.entries({ netAmount: "taxableAmount", vatAmount: "vatAmount" })) {
      expect(
        sumsBy(
          rows,
          (row) => `${row.number} ${row.vatCategory} ${row.vatRate}`,
          (row) => row[column],
        ),
      ).toEqual(
        sumsBy(
          groups,
          (row) => `${row.number} ${row.category} ${row.rate}`,
          (row) => signed(row.type, row[field]),
        ),
      );
    }
    const due = (row) =>
      figure(`${row.grossAmount}`).plus(`${row.roundingAmount}`).minus(`${row.prepaidAmount}`);
    expect(sumsBy(rows, byNumber, due)).toEqual(total("amountDue"));
  });

  it("json", async () => {
    const { data } = JSON.parse((await run("json")).bytes);
    expect(data.map(({ id }) => id).sort()).toEqual(documents.map(({ id }) => id).sort());
    for (const name of ["netTotal", "vatTotal", "amountDue"])
      expect(sumsBy(data, byNumber, ({ totals }) => totals[name])).toEqual(total(name));
  });

  it("datev", async () => {
    const bookings = await readAll("datev", (file) => readDatev(file).bookings);
    const amount = (row) =>
      figure(row["Umsatz (ohne Soll/Haben-Kz)"]).times({ S: "1", H: "-1" }[row["Soll/Haben-Kennzeichen"]]);
    expect(sumsBy(bookings, (row) => row["Belegfeld 1"], amount)).toEqual(charged);
  });

  it.each([
    ["xero", "*InvoiceNumber", "*Quantity", "*UnitAmount", "TaxAmount"],
    ["quickbooks", "*InvoiceNo", "ItemQuantity", "ItemRate", "ItemTaxAmount"],
  ])("%s, as it would multiply them out", async (format, number, quantity, price, vat) => {
    const rows = await readAll(format, readCsv);
    expect(
      sumsBy(
        rows,
        (row) => row[number],
        (row) => figure(row[quantity]).times(row[price]),
      ),
    ).toEqual(total("netTotal", "roundingAmount"));
    expect(
      sumsBy(
        rows,
        (row) => row[number],
        (row) => row[vat],
      ),
    ).toEqual(total("vatTotal"));
  });

  it("netvisor", async () => {
    const invoices = await readAll("netvisor", readNetvisor);
    const lines = invoices.flatMap((invoice) =>
      invoice.lines.map((line) => ({ number: invoice.SalesInvoiceOurReference, ...line })),
    );
    const net = (line) =>
      figure(line.SalesInvoiceProductLineQuantity).times(figure(line.ProductUnitPrice["#text"]));
    expect(
      sumsBy(
        invoices,
        (invoice) => invoice.SalesInvoiceOurReference,
        (invoice) => figure(invoice.SalesInvoiceAmount["#text"]),
      ),
    ).toEqual(charged);
    expect(sumsBy(lines, byNumber, net)).toEqual(total("netTotal", "roundingAmount"));
    expect(sumsBy(lines, byNumber, (line) => figure(line.SalesInvoiceProductLineVatSum))).toEqual(
      total("vatTotal"),
    );
  });

  it("zip, whose files are the archived ones", async () => {
    const { "index.csv": index, SHA256SUMS, ...files } = (await run("zip")).files;
    const rows = readCsv(index);
    expect(sumsBy(rows, byNumber, (row) => row.grossTotal)).toEqual(total("grossTotal"));
    expect(rows.flatMap(({ pdf, xml }) => [pdf, xml]).filter(Boolean)).toEqual(Object.keys(files));
    expect(rows.filter(({ xml, remark }) => Boolean(xml) === Boolean(remark))).toEqual([]);
    expect(SHA256SUMS.toString()).toBe(
      Object.entries(files)
        .map(([name, file]) => `${sha256(file)}  ${name}\n`)
        .join(""),
    );
    for (const { id, number } of documents) {
      expect(sha256(files[`pdf/${number}.pdf`])).toBe(sha256((await getInvoicePdf(books.context, id)).bytes));
    }
  });
});
