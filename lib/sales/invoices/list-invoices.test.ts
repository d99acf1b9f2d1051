import { expect, it } from "vitest";
import { validate } from "@/lib/core/validate";
import { refusalOf } from "@/test/refusal";
import { buyer, line } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { deleteDraft } from "./drafts";
import { listInvoices } from "./list-invoices";
import { invoiceQuerySchema } from "./schemas";

const services = await openTestServices();
const context = await newOrganization(services);
const named = (name, unitPrice, fields) => ({
  buyer: { ...buyer, name },
  lines: [line({ unitPrice })],
  ...fields,
});
await issue(context, named("Müllerbau GmbH", "9", { issueDate: "2026-03-02", dueDate: "2026-05-01" }));
await draft(context, named("ΟΔΟΣ 100% Α.Ε.", "100"));
await issue(context, named("株式会社さくら商事", "20", { issueDate: "2026-03-01", dueDate: "2026-04-01" }));
await draft(context, named("apex ltd", "20"));
await issue(await newOrganization(services), named("Müllerbau AG", "1"));

/** The first letter of each buyer, read a page of one at a time. */
async function initials(query) {
  let found = "";
  let cursor;
  do {
    const page = await listInvoices(context, validate(invoiceQuerySchema, { ...query, cursor, limit: 1 }));
    found += page.data.map((invoice) => invoice.buyer.name[0]).join("");
    cursor = page.nextCursor;
  } while (cursor);
  return found;
}

it.each([
  ["created", "MΟ株a"],
  ["issued", "M株Οa"],
  ["issueDate", "株MΟa"],
  ["dueDate", "株MΟa"],
  ["customer", "aMΟ株"],
  ["total", "M株aΟ"],
])("sorts by %s both ways, across pages and ties", async (sort, ascending) => {
  expect(await initials({ sort, order: "asc" })).toBe(ascending);
  expect(await initials({ sort })).toBe([...ascending].reverse().join(""));
});

it.each([
  ["LERBAU", "M"],
  ["gmbh muller", "M"],
  ["οδός", "Ο"],
  ["100%", "Ο"],
  ["さくら", "株"],
  ["商事", "株"],
  ["0002", "株"],
  ["müllerbau ag", ""],
  ["_", ""],
  [`"{a,b}'`, ""],
])("finds %j", async (search, found) => {
  expect(await initials({ search })).toBe(found);
});

it("finds a word that most invoices have", async () => {
  const busy = await newOrganization(services);
  for (let count = 0; count < 30; count++)
    await draft(busy, named(count < 28 ? "Usual Oy" : "Other Oy", "1"));
  expect((await listInvoices(busy, validate(invoiceQuerySchema, { search: "USUAL" }))).data).toHaveLength(28);
});

it("filters on being unpaid at all", async () => {
  expect(await initials({ paymentStatus: "unpaid" })).toBe("株M");
});

it("a list never seems to end because its cursor's draft was deleted", async () => {
  const { id: cursor } = await draft(context);
  await deleteDraft(context, cursor);
  const after = (sort) => listInvoices(context, validate(invoiceQuerySchema, { sort, cursor }));
  expect((await after("created")).data).toHaveLength(4);
  expect((await refusalOf(after("customer"))).paths).toEqual(["cursor"]);
});
