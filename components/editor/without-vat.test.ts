import { expect, it } from "vitest";
import { emptyLine } from "./draft-values";
import { withoutVat } from "./without-vat";

const line = (unitPrice, vat) => ({ ...emptyLine({ vat }), unitPrice, allowances: [{ amount: "11.90" }] });
const taxed = { category: "S", rate: "19" };
const values = {
  currency: "EUR",
  lines: [line("119", taxed), line("119", { category: "E" }), line("1,234", taxed)],
  allowances: [{ percent: "10" }],
  charges: [{ amount: "5.95" }],
};

it.each([
  [true, "100", "10", "5"],
  [false, "119", "11.90", "5.95"],
])("reverse charge, when prices include VAT is %s", (pricesIncludeVat, unitPrice, discount, freight) =>
  expect(withoutVat({ ...values, pricesIncludeVat }, "AE")).toMatchObject({
    lines: [
      { unitPrice, allowances: [{ amount: discount }], vat: { category: "AE" } },
      values.lines[1],
      { unitPrice: "1,234", vat: { category: "AE" } },
    ],
    allowances: values.allowances,
    charges: [{ amount: freight }],
  }),
);
