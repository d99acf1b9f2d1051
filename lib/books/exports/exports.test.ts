import readWorkbook, { readSheet } from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { seedInvoices } from "@/bench/seed";
import { validate } from "@/lib/core/validate";
import { workbookEntries } from "@/lib/platform/files/write-xlsx";
import { writeZip } from "@/lib/platform/files/write-zip";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { openIssuedView } from "@/lib/sales/invoices/issued-view";
import { fillInMapping, readCsv, readDatev, readNetvisor, runExport } from "@/test/read-export";
import { refusalOf } from "@/test/refusal";
import { buyer, line } from "@/test/sample-invoice";
import { configure, draft, issue, newOrganization, openTestServices } from "@/test/services";
import { exportSelection } from "./export-accounting";
import { SALES_SHEET } from "./formats/spreadsheet";
import { updateMapping } from "./mapping";
import { EXPORT_FORMATS, mappingChangesSchema, SYSTEMS } from "./schemas";

const services = await openTestServices();
services.setClock("2026-03-05T10:00:00Z");
const named = (name) => ({ buyer: { ...buyer, name } });
const map = async (context, changes) => updateMapping(context, validate(mappingChangesSchema, changes));

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

async function organizationWith(invoices, settings) {
  const context = await newOrganization(services, settings);
  for (const fields of invoices) await issue(context, fields);
  return context;
}

it("every format works with no documents and no mapping", async () => {
  const context = await organizationWith([]);
  for (const format of EXPORT_FORMATS)
    expect((await runExport(context, format)).bytes.length).toBeGreaterThan(20);
});

describe("in a spreadsheet", async () => {
  const names = ["=1+1", buyer.name, 'a;"b",\nc', "@SUM(A1)"];
  const context = await organizationWith(names.map(named));

  it("the CSV has a byte order mark and no formula, with either delimiter", async () => {
    const { bytes } = await runExport(context, "csv");
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(readCsv(bytes).map((row) => row.buyerName)).toEqual(["'=1+1", buyer.name, names[2], "'@SUM(A1)"]);
    const european = await runExport(context, "csv", { delimiter: "semicolon" });
    expect(readCsv(european.bytes, { delimiter: ";" })[2]).toMatchObject({
      buyerName: names[2],
      grossAmount: "125,50",
    });
  });

  it("the workbook has names as text, and real dates and numbers", async () => {
    const [, ...rows] = await readSheet((await runExport(context, "xlsx")).bytes);
    expect(rows.map((row) => row[6])).toEqual(names);
    expect([rows[0][2], rows[0][15]]).toEqual([new Date("2026-03-05"), 125.5]);
  });

  it("rows go on in a second sheet, and a figure too long for Excel stays text", async () => {
    const rows = ["1.50", "2.50", "123456789012345.67"].map((netAmount) => ({ netAmount }));
    const sheets = await readWorkbook(
      Buffer.concat(await collect(writeZip(workbookEntries(SALES_SHEET, rows.values(), 3), new Date()))),
    );
    expect(sheets.map(({ data }) => data.slice(1).map((row) => row[13]))).toEqual([
      [1.5, 2.5],
      ["123456789012345.67"],
    ]);
  });
});

describe("DATEV", () => {
  it("gets a header, Latin names, the document's exchange rate and the mapped codes", async () => {
    const name = `ТОВ «Світанок» Müller ${"x".repeat(60)}`;
    const context = await organizationWith(
      [{ ...named(name), currency: "USD", taxCurrency: { code: "EUR", rate: "0.8" } }],
      { numbering: { pattern: "Р {YY}.{NN}" } },
    );
    await map(context, {
      datev: {
        adviserNumber: "29098",
        customerAccount: "100000",
        codes: [{ treatment: "S 25.5", taxCode: "3" }],
      },
    });
    const { header, bookings } = readDatev((await runExport(context, "datev")).bytes);
    expect(header.join(";")).toBe(
      "EXTF;700;21;Buchungsstapel;13;20260305100000000;;RE;Arve;;29098;1;20260101;5;20260305;20260305;Ausgangsrechnungen;;1;0;0;EUR;;;;;;;;;",
    );
    const fields = Object.values(bookings[0]);
    expect(fields).toHaveLength(125);
    expect(fields.slice(0, 11).join(";")).toBe(
      "125,50;S;USD;1,250000;100,40;EUR;100000;82000;3;0503;R-26-01",
    );
    expect(fields[13]).toHaveLength(60);
    expect(fields.slice(20, 24)).toEqual([
      "Belegnummer",
      "R 26.01",
      "Kunde",
      name.replace("ТОВ «Світанок»", "TOV «Svitanok»"),
    ]);
  });

  it("gets a file for each fiscal year", async () => {
    const context = await organizationWith(
      ["2025-06-30", "2025-07-01", "2026-01-02"].map((issueDate) => ({ issueDate })),
    );
    await map(context, {
      datev: { fiscalYearStartMonth: 7, codes: [{ treatment: "S 25.5", taxCode: "50" }] },
    });
    const files = Object.entries((await runExport(context, "datev")).files).map(([name, file]) => [
      name,
      readDatev(file),
    ]);
    expect(files.map(([name, { header, bookings }]) => [name, header[12], bookings.length])).toEqual([
      ["EXTF_Buchungsstapel_2024.csv", "20240701", 1],
      ["EXTF_Buchungsstapel_2025.csv", "20250701", 2],
    ]);
  });

  it("books an invoice in the period of its supply, and its credit note in that of the correction", async () => {
    const context = await organizationWith([]);
    const { id } = await issue(context, { supplyDate: "2025-11-15" });
    await finalizeInvoice(context, (await draftCreditNote(context, id, {})).id);
    await fillInMapping(context);
    const { bookings } = readDatev((await runExport(context, "datev")).bytes);
    expect(bookings.map((row) => [row["Belegfeld 1"], row["Datum Zuord. Steuerperiode"]]).sort()).toEqual([
      ["2026-0001", "15112025"],
      ["CN-2026-0001", ""],
    ]);
  });

  it("takes no ledger account as long as a customer's", async () => {
    const changes = { datev: { codes: [{ treatment: "S 19", account: "84000" }] } };
    expect((await refusalOf(map(await organizationWith([]), changes))).paths).toEqual([
      "datev.codes.0.account",
    ]);
  });
});

it.each([
  ["DE", "DE136695976", "AE 0", ["8336", "DE136695976", "EUPM312"]],
  ["FI", "FI20774740", "AE domestic", ["8337", "", "RAMY"]],
  ["DE", "FI20774740", "AE domestic", ["8337", "", "RAMY"]],
  ["GB", "GB980780684", "AE non-EU", ["8338", "", "EUUM"]],
])("reverse charge to a buyer in %s with the number %s is %s", async (country, vatId, treatment, codes) => {
  const context = await organizationWith([
    {
      buyer: { ...buyer, vatId, address: { ...buyer.address, country } },
      lines: [line({ vat: { category: "AE" } })],
    },
  ]);
  const [booking] = readDatev((await runExport(context, "datev")).bytes).bookings;
  const message = (await runExport(context, "netvisor")).files["2026-0001.xml"].toString();
  expect([
    booking["Gegenkonto (ohne BU-Schlüssel)"],
    booking["EU-Land u. UStID (Bestimmung)"],
    /vatcode="(\w+)"/.exec(message)[1],
  ]).toEqual(codes);

  const { defaults } = await map(context, { xero: { codes: [{ treatment, account: "210" }] } });
  expect(defaults.xero.codes.map((each) => each.treatment)).toEqual([treatment, "rounding"]);
  expect(readCsv((await runExport(context, "xero")).bytes)).toMatchObject([{ "*AccountCode": "210" }]);
});

it("a discount folds into its rate for QuickBooks, and a credit note is set apart", async () => {
  const creditNote = { type: "credit_note", precedingInvoice: { number: "OLD-1" } };
  const context = await organizationWith([{ allowances: [{ percent: "10" }] }, creditNote]);
  const { files } = await runExport(context, "quickbooks");
  expect(readCsv(files["invoices.csv"])).toMatchObject([{ "*ItemAmount": "90.00", ItemTaxAmount: "22.95" }]);
  expect(readCsv(files["enter-by-hand.csv"])).toMatchObject([
    { "*InvoiceNo": "CN-2026-0001", "*ItemAmount": "-100.00" },
  ]);

  const credit = readNetvisor((await runExport(context, "netvisor")).files["CN-2026-0001.xml"]);
  expect(credit).toMatchObject({
    SalesInvoiceNumber: "920260001",
    lines: [{ SalesInvoiceProductLineQuantity: "-1" }],
  });
});

it("what a system cannot hold is refused by name", async () => {
  const dinars = { currency: "KWD", lines: [line({ unitPrice: "1.005", vat: { category: "G" } })] };
  const context = await organizationWith([{}, dinars]);
  await fillInMapping(context);
  for (const system of SYSTEMS) {
    expect((await refusalOf(runExport(context, system))).message).toMatch(/cannot hold 2026-0002: 1.005 KWD/);
  }
  const renumbered = await organizationWith([{ issueDate: "2025-01-01" }], {
    numbering: { pattern: "A{YY}-{N}" },
  });
  await configure(renumbered, { numbering: { pattern: "B{YY}{N}" } });
  await issue(renumbered, { issueDate: "1925-01-01" });
  expect((await refusalOf(runExport(renumbered, "netvisor"))).message).toMatch(/A25-1: its digits, 251/);
});

it("a long description goes on in rows of no amount, and a long reference is refused", async () => {
  const description = "я😀".repeat(1500);
  const context = await organizationWith([{ lines: [line({ description })] }]);
  const rowsIn = async (format) => readCsv((await runExport(context, format)).bytes);
  const { lines } = readNetvisor((await runExport(context, "netvisor")).files["2026-0001.xml"]);
  for (const [rows, limit, text, amount] of [
    [await rowsIn("xero"), 4000, "*Description", "*UnitAmount"],
    [await rowsIn("quickbooks"), 4000, "ItemDescription", "*ItemAmount"],
    [lines, 512, "SalesInvoiceProductLineFreeText", "SalesInvoiceProductLineSum"],
  ]) {
    expect(rows.map((row) => row[text]).join("")).toBe(description);
    expect(rows.filter((row) => row[text].length > limit)).toEqual([]);
    expect(rows.filter((row) => /[1-9]/.test(row[amount]))).toEqual([rows[0]]);
  }

  await issue(context, { buyerReference: "PO ".repeat(100) });
  expect((await refusalOf(rowsIn("xero"))).message).toMatch(/2026-0002: its reference/);
});

it("a selection with a draft in it is refused before the download begins", async () => {
  const context = await organizationWith([]);
  const ids = [await issue(context), await draft(context)].map(({ id }) => id);
  expect((await refusalOf(exportSelection(context, ids))).code).toBe("conflict");
});

describe("with more documents than one read or one file takes", async () => {
  const { context } = await seedInvoices(services, (await newOrganization(services)).organizationId, 550);
  const numbers = readCsv((await runExport(context, "csv")).bytes).map((row) => row.number);

  it.each([
    ["xero", "*InvoiceNumber", [500, 61]],
    ["quickbooks", "*InvoiceNo", [100, 100, 100, 100, 100, 50, 11]],
  ])("%s is split between documents, and has each once", async (format, column, sizes) => {
    const parts = Object.values((await runExport(context, format)).files).map((file) => [
      ...new Set(readCsv(file).map((row) => row[column])),
    ]);
    expect(parts.map((part) => part.length)).toEqual(sizes);
    expect(parts.flat().sort()).toEqual([...new Set(numbers)].sort());
  });

  it("a view does not see what is issued while it is read", async () => {
    const reading = (await openIssuedView(context))({});
    await reading.next();
    for (const issueDate of ["2026-03-01", "2027-01-01"]) await issue(context, { issueDate });
    expect(await collect(reading)).toHaveLength(560);
    expect(await collect((await openIssuedView(context))({}))).toHaveLength(563);
  });
});
