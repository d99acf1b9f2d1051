import { expect, it } from "vitest";
import { emptyLine } from "./draft-values";
import { liveTotals } from "./live-totals";
import { withoutVat } from "./without-vat";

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
