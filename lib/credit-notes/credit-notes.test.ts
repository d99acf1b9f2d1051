import { describe, expect, it } from "vitest";
import { createCustomer } from "@/lib/customers/create-customer";
import { updateCustomer } from "@/lib/customers/update-customer";
import { updateDraft } from "@/lib/invoices/drafts/update-draft";
import { finalizeInvoice } from "@/lib/invoices/finalize-invoice";
import { getInvoice } from "@/lib/invoices/get-invoice";
import { getInvoiceLetter } from "@/lib/invoices/invoice-letter";
import { draftChangesSchema } from "@/lib/invoices/schemas";
import { recordPayment } from "@/lib/payments/record-payment";
import { validate } from "@/lib/validate";
import { business } from "@/test/random/arbitrary-e-invoice";
import { refusalOf } from "@/test/refusal";
import { buyer, line } from "@/test/sample-invoice";
import { issue, newOrganization, openTestServices } from "@/test/services";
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
    await byHand(invoice, { lines });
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
