import { expect, it } from "vitest";
import { line, sampleInvoice } from "@/test/sample-invoice";
import { readInvoice } from "./snapshot";

const atRates = (count) =>
  Array.from({ length: count }, (_, index) => line({ vat: { rate: `${index + 1}` } }));

it("an invoice has at most 100 VAT rates, those of its charges included", () => {
  expect(readInvoice(sampleInvoice({ lines: atRates(100) })).calculation.totals.vatBreakdown).toHaveLength(
    100,
  );
  const charges = [{ amount: "1", vat: { rate: "0.5" } }];
  expect(() => readInvoice(sampleInvoice({ lines: atRates(100), charges }))).toThrow("this has 101");
});

it("amounts that are spread over the VAT rates have at most 2,000 shares", () => {
  const withCharges = (count) =>
    readInvoice(sampleInvoice({ lines: atRates(50), charges: Array(count).fill({ amount: "1" }) }));
  expect(withCharges(40).calculation.totals.chargeTotal).toBe("40.00");
  expect(() => withCharges(41)).toThrow("limit of 2000 shares");
});
