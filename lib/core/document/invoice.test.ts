import { describe, expect, it } from "vitest";
import { refusalOf } from "@/test/refusal";
import { buyer, line, sampleInvoice, seller } from "@/test/sample-invoice";
import { MAX_LINES } from "./invoice";
import { issuingFaults } from "./requirements";
import { readInvoice } from "./snapshot";

const read = (fields) => readInvoice(sampleInvoice(fields));
const withLine = (fields) => ({ lines: [line(fields)] });

describe("reading an invoice", () => {
  it("fills in the defaults, and writes numbers as strings", () => {
    const { invoice } = read(withLine({ quantity: 2.5, unitPrice: 1e-7, vat: { rate: 24 } }));
    expect(invoice).toMatchObject({ type: "invoice", locale: "en", pageSize: "A4", pricesIncludeVat: false });
    expect(invoice.lines[0]).toMatchObject({
      quantity: "2.5",
      unitPrice: "0.0000001",
      unit: "C62",
      baseQuantity: "1",
      vat: { category: "S", rate: "24" },
    });
  });

  it("forgives what has only one meaning", () => {
    const { invoice } = read({
      currency: "eur",
      locale: "de_at",
      dueDate: null,
      notes: "",
      payment: { iban: "fi21 1234 5600 0007 85" },
    });
    expect(invoice).toMatchObject({
      currency: "EUR",
      locale: "de-AT",
      payment: { iban: "FI2112345600000785" },
    });
    expect([invoice.dueDate, invoice.notes]).toEqual([undefined, undefined]);
  });

  it.each([
    ["lines", { lines: [] }],
    ["lines", { lines: Array(MAX_LINES + 1).fill(null) }],
    ["issueDate", { issueDate: "2027-02-29" }],
    ["issueDate", { issueDate: "2026-03-05T00:00:00Z" }],
    ["supplyDate", { supplyDate: "0000-01-01" }],
    ["currency", { currency: "XAU" }],
    ["locale", { locale: "not a language" }],
    ["buyer.adress", { buyer: { ...buyer, adress: {} } }],
    ["buyer.name", { buyer: { ...buyer, name: "A\0B" } }],
    ["buyer.name", { buyer: { ...buyer, name: "\ud83d" } }],
    ["buyer.name", { buyer: { ...buyer, name: " " } }],
    ["buyer.email", { buyer: { ...buyer, email: "a@example.com\r\nBcc: b@example.com" } }],
    ["buyer.address.country", { buyer: { ...buyer, address: { country: "ZZ" } } }],
    ["payment.iban", { payment: { iban: "FI2112345600000786" } }],
    ["lines.0.unitPrice", withLine({ unitPrice: "1,50" })],
    ["lines.0.unitPrice", withLine({ unitPrice: "1e3" })],
    ["lines.0.unitPrice", withLine({ unitPrice: "1234567890123456" })],
    ["lines.0.unitPrice", withLine({ unitPrice: 0.1 + 0.2 })],
    ["lines.0.baseQuantity", withLine({ baseQuantity: "0" })],
    ["lines.0.baseQuantity", withLine({ baseQuantity: "many" })],
    ["lines.0.vat.rate", withLine({ vat: {} })],
    ["lines.0.vat.rate", withLine({ vat: { rate: "high" } })],
    ["lines.0.vat.rate", withLine({ vat: { rate: "-1" } })],
    ["lines.0.vat.rate", withLine({ vat: { category: "S", rate: "0" } })],
    ["lines.0.vat.rate", withLine({ vat: { category: "Z", rate: "5" } })],
    ["lines.0.vat.exemptionReason", withLine({ vat: { category: "E" } })],
    ["lines.0.allowances.0.amount", withLine({ allowances: [{ percent: "1", amount: "1" }] })],
    ["charges.0.amount", { charges: [{ reason: "Freight" }] }],
    ["buyer.vatId", withLine({ vat: { category: "K" } })],
    ["buyer.vatId", { charges: [{ amount: "1", vat: { category: "AE" } }] }],
    ["taxCurrency.code", { taxCurrency: { code: "EUR", rate: "1" } }],
  ])("refuses a bad %s (case %#)", async (path, fields) => {
    expect((await refusalOf(() => read(fields))).paths).toEqual([path]);
  });
});

describe("issuing", () => {
  const faultsOf = (fields) => {
    const { invoice, calculation } = read(fields);
    return issuingFaults(invoice, calculation.totals).map(({ path }) => path);
  };
  const exempt = withLine({ vat: { category: "E", exemptionReason: "Small business" } });

  it.each([
    [[], {}],
    [["buyer.address.lines", "buyer.address.city"], { buyer: { name: "B", address: { country: "DE" } } }],
    [["seller.vatId"], { seller: { ...seller, vatId: null } }],
    [[], { seller: { ...seller, vatId: null }, ...exempt }],
    [["seller.registrationId"], { seller: { ...seller, vatId: null, registrationId: null }, ...exempt }],
    [["taxCurrency"], { currency: "USD" }],
    [["taxCurrency"], { currency: "USD", taxCurrency: { code: "SEK", rate: "10" } }],
    [[], { currency: "USD", taxCurrency: { code: "EUR", rate: "0.9" } }],
    [[], { currency: "USD", ...withLine({ vat: { category: "G" } }) }],
    [["precedingInvoice"], { type: "credit_note" }],
    [["dueDate"], { dueDate: "2026-03-04" }],
  ])("still needs %j (case %#)", (paths, fields) => {
    expect(faultsOf(fields)).toEqual(paths);
  });
});

it("an empty line of an address is left out", () => {
  const address = { ...buyer.address, lines: ["Street 1", "", null] };
  expect(readInvoice(sampleInvoice({ buyer: { ...buyer, address } })).invoice.buyer.address.lines).toEqual([
    "Street 1",
  ]);
});

it("a stored draft whose description is invisible is not issued", () => {
  const { invoice, calculation } = readInvoice(sampleInvoice());
  const lines = [{ ...invoice.lines[0], description: "\u200b" }];
  expect(issuingFaults({ ...invoice, lines }, calculation.totals)).toEqual([
    { path: "lines.0.description", message: "This is required." },
  ]);
});
