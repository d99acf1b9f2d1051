import { expect, it } from "vitest";
import { validate } from "@/lib/core/validate";
import { refusalOf } from "@/test/refusal";
import { newOrganization, openTestServices } from "@/test/services";
import { createProduct, listProducts, updateProduct } from "./products";
import { newProductSchema, productChangesSchema, productQuerySchema } from "./schemas";

const context = await newOrganization(await openTestServices());
const add = (product) => createProduct(context, validate(newProductSchema, product));
const list = async (query) => (await listProducts(context, validate(productQuerySchema, query))).data;

it("a product is found by name or code, changed field by field, and archived", async () => {
  const product = await add({
    name: "Дизайн",
    code: "D-1",
    unit: "HUR",
    unitPrice: "80",
    vat: { rate: "24" },
  });
  const other = await add({ name: "Audit" });
  expect(await list({ search: "дИЗ" })).toEqual([product]);
  expect(await list({ search: "d-1" })).toEqual([product]);
  expect(await list({ cursor: other.id })).toEqual([product]);

  const changed = await updateProduct(
    context,
    product.id,
    validate(productChangesSchema, { vat: null, archived: true }),
  );
  expect(changed).toEqual({ ...product, vat: undefined, archived: true });
  expect(await list({})).toEqual([other]);
  expect((await refusalOf(add({ name: "Twin", code: "d-1" }))).paths).toEqual(["code"]);
});

it("one that was stored with an invisible name can be archived", async () => {
  const { id } = await createProduct(context, { name: "\u200b", unit: "C62" });
  expect(await updateProduct(context, id, { archived: true })).toMatchObject({ name: "…", archived: true });
});
