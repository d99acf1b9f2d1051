import { expect, it } from "vitest";
import { emptyLine } from "./draft-values";
import { withProduct } from "./product-line";

const product = {
  name: "Book",
  unit: "H87",
  unitPrice: "10",
  currency: "EUR",
  priceIncludesVat: false,
  vat: { category: "S", rate: "24" },
};
const net = { currency: "EUR", pricesIncludeVat: false };

it.each([
  [{}, net, "10"],
  [{}, { ...net, pricesIncludeVat: true }, "12.4"],
  [{ priceIncludesVat: true }, net, "8.0645"],
  [{ priceIncludesVat: true, vat: undefined }, net, ""],
  [{ currency: "SEK" }, net, ""],
])("a product with %j on an invoice with %j costs %j", (changes, terms, unitPrice) => {
  expect(withProduct(emptyLine(), { ...product, ...changes }, terms)).toMatchObject({
    description: "Book",
    unitPrice,
  });
});

it("a reverse charge outlasts the product's own VAT", () => {
  const line = withProduct(emptyLine({ vat: { category: "AE" } }), product, {
    ...net,
    pricesIncludeVat: true,
  });
  expect(line).toMatchObject({ unitPrice: "10", vat: { category: "AE" } });
});
