import { describe, expect, it } from "vitest";
import { createCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { updateDraft } from "@/lib/sales/invoices/drafts";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { getInvoiceLetter } from "@/lib/sales/invoices/send-invoice";
import { listInvoices } from "@/lib/sales/invoices/list-invoices";
import { draftChangesSchema } from "@/lib/sales/invoices/schemas";
import { recordPayment } from "@/lib/sales/payments/payments";
import { validate } from "@/lib/core/validate";
import { business } from "@/test/random/arbitrary-e-invoice";
import { refusalOf } from "@/test/refusal";
import { buyer, line, seller } from "@/test/sample-invoice";
import { configure, issue, newOrganization, openTestServices } from "@/test/services";
import { draftCreditNote } from "./draft-credit-note";
import { newCreditNoteSchema } from "./schemas";

const services = await openTestServices();
const context = await newOrganization(services);
const draftFor = async ({ id }, body = {}) =>
  draftCreditNote(context, id, validate(newCreditNoteSchema, body));
const credit = async (invoice, body) => finalizeInvoice(context, (await draftFor(invoice, body)).id);
const byHand = ({ number }, fields) =>
  issue(context, { type: "credit_note", precedingInvoice: { number }, ...fields });
const reread = ({ id }) => getInvoice(context, id);
const inDollars = { currency: "USD", taxCurrency: { code: "EUR", rate: "0.92" } };

it("a full credit note mirrors the invoice in its own series, and can be made only once", async () => {
  const invoice = await issue(context, { ...inDollars, allowances: [{ percent: "7" }], roundTo: "1" });
  expect(await credit(invoice)).toMatchObject({
    ...inDollars,
    number: "CN-2026-0001",
    precedingInvoice: { number: invoice.number, issueDate: invoice.issueDate },
    totals: invoice.totals,
    paymentStatus: "applied",
    creditedInvoiceId: invoice.id,
  });
  expect(await reread(invoice)).toMatchObject({ paymentStatus: "credited", balance: "0.00" });
  expect((await refusalOf(draftFor(invoice))).message).toMatch(/already credited in full/);
});

it("what remains is credited to the cent, whatever the parts rounded to", async () => {
  const small = line({ unitPrice: "0.10" });
  const exempt = line({ vat: { category: "E", exemptionReason: "Article 132" } });
  const invoice = await issue(context, { lines: [small, small, exempt], roundTo: "1" });
  await credit(invoice, { lines: [small] });
  expect((await credit(invoice, { amount: "33.33" })).totals.grossTotal).toBe("33.33");
  expect((await credit(invoice)).totals).toMatchObject({ grossTotal: "66.79", roundingAmount: "-0.25" });
  expect((await reread(invoice)).balance).toBe("0.00");
});

describe("the pieces add up to the invoice", () => {
  const figures = ({ totals }) => `${totals.netTotal} + ${totals.vatTotal}`;

  it.each([
    ["9.90", {}, ["9.90 + 2.52", "9.90 + 2.53"]],
    ["10.10", {}, ["10.10 + 2.58", "10.10 + 2.57"]],
    ["10.10", { pricesIncludeVat: true }, ["8.05 + 2.05", "8.05 + 2.05"]],
    ["10.12", { pricesIncludeVat: true }, ["8.06 + 2.06", "8.07 + 2.05"]],
  ])("when two lines of %s %j are drafted for and then credited", async (unitPrice, fields, expected) => {
    const lines = [line({ unitPrice })];
    const invoice = await issue(context, { ...fields, lines: [...lines, ...lines] });
    const [first, second] = [await draftFor(invoice, { lines }), await draftFor(invoice, { lines })];
    const issued = await finalizeInvoice(context, first.id);
    expect([issued, await reread(second)].map(figures)).toEqual(expected);
    expect(figures(await finalizeInvoice(context, second.id))).toBe(expected[1]);
    expect((await reread(invoice)).balance).toBe("0.00");
  });

  it.each([
    ["0.333", "charges"],
    ["0.335", "allowances"],
  ])("when three at %s are credited one by one, with a rounding in its %s", async (unitPrice, list) => {
    const invoice = await issue(context, { lines: [line({ unitPrice, quantity: "3" })], locale: "en" });
    const lines = [line({ unitPrice })];
    await credit(invoice, { lines });
    await credit(invoice, { lines });
    expect((await credit(invoice, { lines }))[list]).toMatchObject([{ amount: "0.01", reason: "Rounding" }]);
    expect((await reread(invoice)).balance).toBe("0.00");
  });

  it("when the last is written by hand and leaves the cash rounding out", async () => {
    const lines = [line({ unitPrice: "10.02" })];
    const invoice = await issue(context, { lines, roundTo: "0.05" });
    expect((await byHand(invoice, { lines })).totals.amountDue).toBe("12.60");
  });

  it("in the list too", async () => {
    const lines = [line({ unitPrice: "9.90" })];
    const invoice = await issue(context, { lines: [...lines, ...lines] });
    await credit(invoice, { lines });
    await draftFor(invoice, { lines });
    const { data } = await listInvoices(context, { status: "draft", limit: 1, sort: "created" });
    expect(data.map(figures)).toEqual(["9.90 + 2.53"]);
  });
});

it("a credit note takes no exchange rate that its invoice lacks", async () => {
  const note = byHand(await issue(context), { taxCurrency: { code: "SEK", rate: "11" } });
  expect((await refusalOf(note)).paths).toEqual(["taxCurrency"]);
});

it("a credit note has the company's present name, but never another VAT number than its invoice", async () => {
  const own = await newOrganization(services);
  const { id } = await issue(own);
  async function sellerOfCreditAfter(change) {
    await configure(own, { seller: { ...seller, ...change } });
    const drafted = await draftCreditNote(own, id, { amount: "10" });
    expect((await finalizeInvoice(own, drafted.id)).seller).toEqual(drafted.seller);
    return drafted.seller;
  }
  expect(await sellerOfCreditAfter({ name: "Kivi Oy" })).toEqual({ ...seller, name: "Kivi Oy" });
  expect(await sellerOfCreditAfter({ name: "Uusi Oy", vatId: "FI12345671" })).toEqual(seller);
});

it("an advance and a payment are owed back, on the invoice, once it is credited", async () => {
  const invoice = await issue(context, { prepaidAmount: "25.50" });
  await recordPayment(context, invoice.id, { amount: "100" });
  const note = await credit(invoice);
  expect(await reread(invoice)).toMatchObject({ paymentStatus: "refund_due", balance: "-125.50" });
  expect((await refusalOf(recordPayment(context, note.id, { amount: "-1" }))).code).toBe("conflict");
  await recordPayment(context, invoice.id, { amount: "-125.50" });
  expect((await reread(invoice)).paymentStatus).toBe("credited");
});

describe("credit notes never exceed the invoice", () => {
  it("when they race", async () => {
    const invoice = await issue(context);
    const drafts = await Promise.all([1, 2, 3, 4].map(() => draftFor(invoice, { amount: "50" })));
    const outcomes = await Promise.allSettled(drafts.map(({ id }) => finalizeInvoice(context, id)));
    expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual(
      Array(2).fill(expect.stringMatching(/has 25.50 EUR left/)),
    );
    expect((await reread(invoice)).balance).toBe("25.50");
  });

  it("when the draft is edited", async () => {
    const { id } = await draftFor(await issue(context));
    await updateDraft(context, id, validate(draftChangesSchema, { lines: [line({ unitPrice: "100.01" })] }));
    expect((await refusalOf(finalizeInvoice(context, id))).paths).toEqual(["lines"]);
  });

  it.each([
    ["lines", { lines: [line({ quantity: "2" })] }],
    ["lines", { lines: [line({ quantity: "-1" })] }],
    ["lines", { lines: [line({ vat: { rate: "13.5" } })] }],
    ["roundingAmount", { roundingAmount: "0.01" }],
    ["prepaidAmount", { prepaidAmount: "-1" }],
    ["prepaidAmount", { prepaidAmount: "50" }],
    ["currency", { currency: "SEK" }],
    ["taxCurrency", { taxCurrency: { code: "EUR", rate: "0.93" } }],
    ["buyer", { buyer: { ...buyer, name: "Someone else" } }],
    ["issueDate", { issueDate: "2026-03-04" }],
  ])("or depart from it in %s when written by hand", async (path, fields) => {
    const invoice = await issue(context, inDollars);
    expect((await refusalOf(byHand(invoice, { currency: "USD", ...fields }))).paths).toEqual([path]);
  });
});

it("one written by hand takes the invoice's exchange rate and customer", async () => {
  const { id: customerId } = await createCustomer(context, buyer);
  const invoice = await issue(context, { ...inDollars, customerId });
  expect(await byHand(invoice, { currency: "USD" })).toMatchObject({ ...inDollars, customerId });
});

it("a customer who has been renamed can be credited", async () => {
  const { id: customerId } = await createCustomer(context, buyer);
  const invoice = await issue(context, { customerId });
  await updateCustomer(context, customerId, { name: "ТОВ «Захід»" });
  expect((await credit(invoice)).buyer.name).toBe("ТОВ «Захід»");
});

it.each([{ vatId: "ATU13585627", address: { ...buyer.address, country: "AT" } }, { vatId: null }])(
  "a sale is credited under its own VAT number and country after a change to %j",
  async (change) => {
    const { id: customerId } = await createCustomer(context, business("DE"));
    const invoice = await issue(context, { customerId, lines: [line({ vat: { category: "AE" } })] });
    const early = await draftFor(invoice, { amount: "10" });
    await updateCustomer(context, customerId, change);
    const byHandNow = byHand(invoice, { customerId, lines: invoice.lines });
    expect((await refusalOf(byHandNow)).message).toContain("DE136695976 in DE");
    for (const { id } of [early, await draftFor(invoice, { amount: "10" })]) {
      expect(await finalizeInvoice(context, id)).toMatchObject({ buyer: invoice.buyer, customerId });
    }
  },
);

describe("cash rounding is not left owed", () => {
  it.each([
    ["10.02", { amount: "12.58" }],
    ["10.02", { amount: "12.60" }],
    ["10.02", { lines: [line({ unitPrice: "10.02" })] }],
    ["10.01", { amount: "12.56" }],
    ["10.01", { amount: "12.55" }],
  ])("when %s is credited by %j", async (unitPrice, body) => {
    const invoice = await issue(context, { lines: [line({ unitPrice })], roundTo: "0.05" });
    expect((await credit(invoice, body)).totals.amountDue).toBe(invoice.totals.amountDue);
    expect(await reread(invoice)).toMatchObject({ paymentStatus: "credited", balance: "0.00" });
  });

  it("when a full credit note is edited down, and the rest follows", async () => {
    const invoice = await issue(context, {
      lines: [line({ quantity: "10", unitPrice: "10" })],
      roundTo: "0.2",
    });
    const { id } = await draftFor(invoice);
    await updateDraft(context, id, validate(draftChangesSchema, { lines: [line({ unitPrice: "10" })] }));
    expect((await finalizeInvoice(context, id)).totals).toMatchObject({
      grossTotal: "12.55",
      amountDue: "12.60",
    });
    await credit(invoice);
    expect((await reread(invoice)).balance).toBe("0.00");
  });

  it.each([{}, { amount: "0.02" }])("when it alone remains, and is credited by %j", async (body) => {
    const lines = [line({ unitPrice: "10.02" })];
    const invoice = await issue(context, { lines, roundTo: "0.05" });
    await byHand(invoice, { lines, roundingAmount: "0" });
    expect((await credit(invoice, body)).totals).toMatchObject({ grossTotal: "0.00", amountDue: "0.02" });
    expect((await reread(invoice)).balance).toBe("0.00");
  });
});

it("a credit of an amount gives every reason for an exemption", async () => {
  const exempt = (exemptionReason) => line({ vat: { category: "E", exemptionReason } });
  const invoice = await issue(context, { lines: ["Medical care", "Education", "Education"].map(exempt) });
  const { lines } = await credit(invoice, { amount: "150" });
  expect(lines).toMatchObject([{ vat: { exemptionReason: "Medical care; Education" } }]);
});

it("the email of an invoice that has been credited asks for no payment", async () => {
  const invoice = await issue(context);
  expect((await getInvoiceLetter(context, invoice.id)).body).toContain("Payment is due");
  await credit(invoice);
  expect((await getInvoiceLetter(context, invoice.id)).body).not.toContain("Payment is due");
});

it("one for an invoice issued elsewhere has a balance of its own", async () => {
  const note = await byHand({ number: "OLD-17" });
  expect(note).toMatchObject({ paymentStatus: "refund_due", balance: "-125.50", creditedInvoiceId: null });
  await recordPayment(context, note.id, { amount: "-125.50" });
  expect((await reread(note)).paymentStatus).toBe("paid");
});
