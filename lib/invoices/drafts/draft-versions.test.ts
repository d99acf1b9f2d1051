import { expect, it } from "vitest";
import { createCustomer } from "@/lib/customers/create-customer";
import { updateCustomer } from "@/lib/customers/update-customer";
import { refusalOf } from "@/test/refusal";
import { buyer } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { finalizeInvoice } from "../finalize-invoice";
import { duplicateInvoice } from "./duplicate-invoice";
import { updateDraft } from "./update-draft";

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
