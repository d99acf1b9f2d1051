import { expect, it } from "vitest";
import { validate } from "@/lib/core/validate";
import { updateCustomer } from "@/lib/sales/update-customer";
import { buyer } from "@/test/sample-invoice";
import { newOrganization, openTestServices } from "@/test/services";
import { createCustomer, listCustomers } from "./customers";
import { customerChangesSchema, customerQuerySchema } from "./schemas";

const services = await openTestServices();
const list = (context, query = {}) => listCustomers(context, validate(customerQuerySchema, query));

it("pages by name, whatever the letter case and however many share one", async () => {
  const context = await newOrganization(services);
  for (const name of ["яблуко", "Beta", "Ångström", "Beta", "Абрикос"])
    await createCustomer(context, { ...buyer, name });
  const first = await list(context, { limit: 2 });
  const rest = await list(context, { cursor: first.nextCursor });
  expect([...first.data, ...rest.data].map(({ name }) => name)).toEqual([
    "Ångström",
    "Beta",
    "Beta",
    "Абрикос",
    "яблуко",
  ]);
});

it("changes the named fields only", async () => {
  const context = await newOrganization(services);
  const before = await createCustomer(context, { ...buyer, locale: "uk", paymentTermDays: 7 });
  const after = await updateCustomer(
    context,
    before.id,
    validate(customerChangesSchema, { email: null, phone: "1" }),
  );
  expect(after).toEqual({ ...before, email: undefined, phone: "1" });
});

it("hides an archived customer, who can be brought back", async () => {
  const context = await newOrganization(services);
  const customer = await createCustomer(context, buyer);
  await updateCustomer(context, customer.id, { archived: true });
  expect((await list(context)).data).toEqual([]);
  expect((await list(context, { archived: "true" })).data).toHaveLength(1);
  await updateCustomer(context, customer.id, { archived: false });
  expect((await list(context)).data).toEqual([customer]);
});

it("one that was stored with an invisible name can be archived", async () => {
  const context = await newOrganization(services);
  const { id } = await createCustomer(context, { ...buyer, name: "\u200b" });
  expect(await updateCustomer(context, id, { archived: true })).toMatchObject({ name: "…", archived: true });
});
