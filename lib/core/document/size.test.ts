import { expect, it } from "vitest";
import { line, sampleInvoice } from "@/test/sample-invoice";
import { readInvoice } from "./snapshot";

const atRates = (count) =>
  Array.from({ length: count }, (_, index) => line({ vat: { rate: `${index + 1}` } }));

it("an invoice has at most 50 VAT rates, those of its charges included", () => {
  expect(readInvoice(sampleInvoice({ lines: atRates(50) })).calculation.totals.vatBreakdown).toHaveLength(50);
  const charges = [{ amount: "1", vat: { rate: "51" } }];
  expect(() => readInvoice(sampleInvoice({ lines: atRates(50), charges }))).toThrow("this has 51");
});
