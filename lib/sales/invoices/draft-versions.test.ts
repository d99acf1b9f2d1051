import { expect, it } from "vitest";
import { createCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { refusalOf } from "@/test/refusal";
import { buyer } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { finalizeInvoice } from "./finalize-invoice";
import { duplicateInvoice } from "./copy-invoice";
import { updateDraft } from "./drafts";

const context = await newOrganization(await openTestServices());

it("of two changes made on one version, only one is taken", async () => {
  const { id, version } = await draft(context);
  expect((await updateDraft(context, id, { version })).version).toBe(version);
  const outcomes = await Promise.allSettled(
    ["A", "B"].map((notes) => updateDraft(context, id, { notes, version })),
  );
  expect(outcomes.map(({ value, reason }) => value?.version ?? reason.code).sort()).toEqual([
    2,
    "draft_changed",
  ]);
  expect(await updateDraft(context, id, { notes: "No version given" })).toMatchObject({ version: 3 });
});

it("a draft is not finalized from a page that shows its customer's old address", async () => {
  const customer = await createCustomer(context, buyer);
  const { id, version } = await draft(context, { customerId: customer.id });
  await updateCustomer(context, customer.id, { paymentTermDays: 7 });
  await updateCustomer(context, customer.id, { address: { ...buyer.address, city: "Київ" } });
  expect(await refusalOf(finalizeInvoice(context, id, { version }))).toMatchObject({ code: "draft_changed" });
  const issued = await finalizeInvoice(context, id, { version: version + 1 });
  expect(await finalizeInvoice(context, id, { version: version + 1 })).toEqual(issued);
});

it("a duplicate has the lines, but no number, dates or generated reference", async () => {
  const original = await issue(context, { supplyDate: "2026-02-01", notes: "Thanks" });
  expect(original.payment.reference).toMatch(/^RF/);
  const copy = await duplicateInvoice(context, original.id);
  const { lines, totals, notes } = original;
  expect(copy).toMatchObject({ status: "draft", number: null, buyer, lines, totals, notes });
  expect([copy.issueDate, copy.dueDate, copy.supplyDate, copy.payment]).toEqual(Array(4).fill(undefined));
});

it("a duplicate keeps an account that the invoice was given", async () => {
  const payment = { iban: "DE89370400440532013000", bic: "COBADEFFXXX" };
  const original = await issue(context, { payment });
  expect((await duplicateInvoice(context, original.id)).payment).toEqual(payment);
});

const OWN_REFERENCE = { reference: "RF18539007547034" };

it.each([
  ["an invoice", issue],
  ["a draft", draft],
])("a duplicate of %s drops its payment reference, with or without an account", async (_, make) => {
  for (const account of [undefined, { iban: "DE89370400440532013000" }]) {
    const original = await make(context, { payment: { ...account, ...OWN_REFERENCE } });
    const copy = await duplicateInvoice(context, original.id);
    expect(copy.payment).toEqual(account);
    expect((await finalizeInvoice(context, copy.id)).payment.reference).toMatch(/^RF\d\d2026/);
  }
});

it.each([
  [issue, { issueDate: "2026-01-10", dueDate: "2026-02-24" }, "2026-05-16"],
  [issue, { issueDate: "2026-01-10", dueDate: "2026-01-10" }, "2026-04-01"],
  [issue, { paymentTermDays: 45 }, "2026-05-16"],
  [draft, { paymentTermDays: 45 }, "2026-05-16"],
  [draft, { paymentTermDays: 45, dueDate: "2026-03-12" }, "2026-04-08"],
  [draft, { dueDate: "2026-03-01" }, "2026-04-15"],
  [draft, {}, "2026-04-15"],
])(
  "a duplicate keeps the payment term, from the day that it is issued: %#",
  async (make, fields, dueDate) => {
    const { id } = await duplicateInvoice(context, (await make(context, fields)).id);
    await updateDraft(context, id, { issueDate: "2026-04-01" });
    const issued = await finalizeInvoice(context, id);
    expect(issued.dueDate).toBe(dueDate);
    expect(issued).not.toHaveProperty("paymentTermDays");
  },
);

it("a duplicate of an invoice on the usual term follows a change to that", async () => {
  const { id: customerId } = await createCustomer(context, { ...buyer, paymentTermDays: 30 });
  const { id } = await duplicateInvoice(context, (await issue(context, { customerId })).id);
  await updateCustomer(context, customerId, { paymentTermDays: 7 });
  expect((await finalizeInvoice(context, id)).dueDate).toBe("2026-03-12");
});
