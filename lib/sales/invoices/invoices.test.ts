import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { sha256 } from "@/lib/platform/crypto";
import { createCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { validate } from "@/lib/core/validate";
import { readPdf } from "@/test/read-pdf";
import { refusalOf } from "@/test/refusal";
import { buyer, line, payment, seller } from "@/test/sample-invoice";
import { configure, draft, issue, newOrganization, openTestServices } from "@/test/services";
import { archiveInvoice } from "./archive-invoice";
import { deleteDraft, updateDraft } from "./drafts";
import { finalizeInvoice } from "./finalize-invoice";
import { getInvoice, getInvoiceTimeline } from "./get-invoice";
import { getInvoicePdf } from "./invoice-files";
import { listInvoices } from "./list-invoices";
import { draftChangesSchema, invoiceQuerySchema } from "./schemas";

const services = await openTestServices();
const context = await newOrganization(services);
const change = (id, changes) => updateDraft(context, id, validate(draftChangesSchema, changes));

describe("a draft", () => {
  it("changes only in the fields that are named, and null clears one", async () => {
    const fields = {
      locale: "uk",
      pageSize: "LETTER",
      pricesIncludeVat: true,
      charges: [{ amount: "1.00" }],
    };
    const { id } = await draft(context, { ...fields, notes: "Old", buyerReference: "PO-1" });
    const changed = await change(id, { lines: [line({ unitPrice: "10" })], notes: null });
    expect(changed).toMatchObject({
      ...fields,
      number: null,
      buyerReference: "PO-1",
      totals: { amountDue: "11.00" },
    });
    expect(changed.notes).toBeUndefined();
  });

  it("takes its customer's language, currency and terms, and follows changes to them", async () => {
    const customer = await createCustomer(context, {
      ...buyer,
      locale: "uk",
      currency: "UAH",
      paymentTermDays: 30,
    });
    const { id } = await draft(context, {
      customerId: customer.id,
      lines: [line({ vat: { category: "G" } })],
    });
    await updateCustomer(context, customer.id, { name: "ТОВ «Захід»" });
    expect(await finalizeInvoice(context, id)).toMatchObject({
      buyer: { name: "ТОВ «Захід»" },
      locale: "uk",
      currency: "UAH",
      issueDate: "2026-03-05",
      dueDate: "2026-04-04",
      payment,
    });
  });

  it("goes back to its customer's language and currency when its own are cleared", async () => {
    const customer = await createCustomer(context, { ...buyer, locale: "uk", currency: "UAH" });
    const { id } = await draft(context, { customerId: customer.id, locale: "fi", currency: "SEK" });
    expect(await change(id, { locale: null, currency: null })).toMatchObject({
      customerId: customer.id,
      locale: "uk",
      currency: "UAH",
    });
  });

  it("gives every amount its currency's decimals", async () => {
    const amounts = (amount) => ({
      lines: [line({ allowances: [{ amount }], charges: [{ amount }] })],
      allowances: [{ amount }],
      charges: [{ amount }],
      prepaidAmount: amount,
      roundingAmount: amount,
    });
    const created = await draft(context, amounts(5));
    expect(created).toMatchObject(amounts("5.00"));
    expect(await change(created.id, { currency: "JPY" })).toMatchObject(amounts("5"));
    expect((await refusalOf(change(created.id, { prepaidAmount: "0.5" }))).paths).toEqual(["prepaidAmount"]);
  });

  it("leaves its customer when it is given another buyer", async () => {
    const customer = await createCustomer(context, buyer);
    const { id } = await draft(context, { customerId: customer.id });
    expect(await change(id, { buyer: seller })).toMatchObject({
      customerId: null,
      buyer: { name: seller.name },
    });
  });

  it("stays a draft, and says why, when it cannot be issued", async () => {
    const { id } = await draft(context, {
      currency: "USD",
      buyer: { name: "B", address: { city: "Bonn", country: "DE" } },
    });
    expect((await refusalOf(finalizeInvoice(context, id))).paths).toEqual([
      "buyer.address.lines",
      "taxCurrency",
    ]);
    expect(await getInvoice(context, id)).toMatchObject({ status: "draft", number: null });
  });

  it("prints with a watermark that the issued invoice lacks", async () => {
    const { id } = await draft(context);
    const textOf = async () => (await readPdf((await getInvoicePdf(context, id)).bytes)).text;
    expect(await textOf()).toMatch(/draft/i);
    await finalizeInvoice(context, id);
    expect(await textOf()).not.toMatch(/draft/i);
  });
});

describe("an issued invoice", () => {
  const fileOf = (record) => join(services.settings.dataDir, "files", record.storageKey);

  it("is untouched by later edits to the customer and the company", async () => {
    const own = await newOrganization(services);
    const customer = await createCustomer(own, buyer);
    const issued = await issue(own, { customerId: customer.id });
    await updateCustomer(own, customer.id, { name: "Renamed buyer", archived: true });
    await configure(own, { seller: { ...seller, name: "Renamed seller" }, payment: null });

    expect(await getInvoice(own, issued.id)).toEqual(issued);
    const { text } = await readPdf((await getInvoicePdf(own, issued.id)).bytes);
    expect(text).toContain(buyer.name);
    expect(text).not.toContain("Renamed");
  });

  it("cannot be changed or deleted", async () => {
    const { id } = await issue(context);
    expect((await refusalOf(change(id, { notes: "x" }))).code).toBe("invoice_issued");
    expect((await refusalOf(deleteDraft(context, id))).code).toBe("invoice_issued");
  });

  it("is archived once, encrypted, however many downloads race", async () => {
    const { id } = await issue(context);
    const downloads = await Promise.all([1, 2, 3, 4].map(() => getInvoicePdf(context, id)));
    const record = await archiveInvoice(context, id);
    expect(downloads.map(({ bytes }) => sha256(bytes))).toEqual(Array(4).fill(record.sha256));
    expect(readFileSync(fileOf(record)).includes("%PDF")).toBe(false);
    const actions = (await getInvoiceTimeline(context, id)).map(({ action }) => action);
    expect(actions).toEqual(["invoice.drafted", "invoice.issued", "invoice.archived"]);
  });

  it.each([
    ["altered", (file) => writeFileSync(file, readFileSync(file).fill(0, 100, 110))],
    ["missing", (file) => rmSync(file)],
  ])("is reported, and not rendered anew, when its file is %s", async (_, damage) => {
    const { id } = await issue(context);
    damage(fileOf(await archiveInvoice(context, id)));
    expect((await refusalOf(getInvoicePdf(context, id))).code).toBe("archive_damaged");
  });
});

describe("the list", async () => {
  const own = await newOrganization(services);
  const names = ["ТОВ «Їжак»", "Straße GmbH", "ΟΔΟΣ Α.Ε.", "100% Café", "Under_score"];
  for (const name of names) await draft(own, { buyer: { ...buyer, name } });
  const { number } = await issue(own, { issueDate: "2026-01-31" });
  const list = (query) => listInvoices(own, validate(invoiceQuerySchema, query));
  const found = async (query) => (await list(query)).data.map((invoice) => invoice.buyer.name);

  it.each([
    ["їЖАК тов", names[0]],
    ["STRASSE", names[1]],
    ["οδός", names[2]],
    ["cafe", names[3]],
    ["%", names[3]],
    ["_", names[4]],
    [number, buyer.name],
  ])("finds %s", async (search, name) => {
    expect(await found({ search })).toEqual([name]);
  });

  it("filters by status and date", async () => {
    expect(await found({ status: "draft" })).toEqual(names.toReversed());
    expect(await found({ from: "2026-01-31", to: "2026-01-31" })).toEqual([buyer.name]);
  });

  it("pages through everything once", async () => {
    const first = await list({ limit: 3 });
    const second = await list({ limit: 3, cursor: first.nextCursor });
    expect([...first.data, ...second.data]).toEqual((await list({})).data);
    expect(second.nextCursor).toBeNull();
  });
});
