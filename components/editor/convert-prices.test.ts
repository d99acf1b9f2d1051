import { expect, it } from "vitest";
import { withoutVat, withProduct } from "./convert-prices";
import { emptyLine } from "./draft-values";
import { liveTotals } from "./live-totals";

const line = (unitPrice, vat) => ({ ...emptyLine({ vat }), unitPrice, allowances: [{ amount: "11.90" }] });
const taxed = { category: "S", rate: "19" };
const values = {
  currency: "EUR",
  lines: [line("119", taxed), line("119", { category: "E" }), line("1,234", taxed)],
  allowances: [{ percent: "10" }],
  charges: [{ amount: "23.80" }],
};

it.each([
  [true, "100", "10", "21.9"],
  [false, "119", "11.90", "23.80"],
])("reverse charge, when prices include VAT is %s", (pricesIncludeVat, unitPrice, discount, freight) =>
  expect(withoutVat({ ...values, pricesIncludeVat }, "AE")).toMatchObject({
    pricesIncludeVat: false,
    lines: [
      { unitPrice, allowances: [{ amount: discount }], vat: { category: "AE" } },
      values.lines[1],
      { unitPrice: "1,234", vat: { category: "AE" } },
    ],
    allowances: values.allowances,
    charges: [{ amount: freight }],
  }),
);

it("a discount on the whole invoice loses the VAT of each rate in proportion", () => {
  const lines = [
    { ...emptyLine({ vat: { category: "S", rate: "7" } }), unitPrice: "10.70" },
    { ...emptyLine({ vat: taxed }), unitPrice: "1190" },
  ];
  const before = {
    currency: "EUR",
    pricesIncludeVat: true,
    lines,
    allowances: [{ amount: "119" }],
    charges: [],
  };
  const after = { ...before, ...withoutVat(before, "AE") };
  expect([before, after].map((each) => liveTotals(each).totals.netTotal)).toEqual(["909.90", "909.90"]);
});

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
