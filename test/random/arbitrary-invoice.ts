import fc from "fast-check";
import { currencyDecimals } from "@/lib/core/document/currency";
import { decimal, shift } from "@/lib/core/document/decimal";
import { sampleInvoice } from "../sample-invoice";

const decimals = (min, max, places) =>
  fc.bigInt(BigInt(min), BigInt(max)).map((units) => shift(decimal(units), -places).toFixed());

const few = (item) => fc.array(item, { maxLength: 2 });

const vat = fc.constantFrom(
  { rate: "25.5" },
  { rate: "25.50" },
  { rate: "13.5" },
  { rate: "7" },
  { category: "Z" },
  { category: "E", exemptionReason: "Article 132" },
  { category: "L", rate: "7" },
);

function invoiceIn(currency) {
  const amount = decimals(-5_000, 50_000, currencyDecimals(currency));
  const adjustment = fc.oneof(fc.record({ amount }), fc.record({ percent: decimals(-1_000, 10_000, 2) }));
  const documentAdjustment = fc
    .tuple(adjustment, fc.option(vat))
    .map(([part, vat]) => ({ ...part, ...(vat && { vat }) }));
  const line = fc.record({
    description: fc.constant("Work"),
    quantity: decimals(-20_000, 200_000, 3),
    unitPrice: decimals(-1_000_000, 90_000_000, 4),
    baseQuantity: fc.constantFrom("1", "1", "3", "0.7", "365"),
    vat,
    allowances: few(adjustment),
    charges: few(adjustment),
  });
  return fc.record({
    currency: fc.constant(currency),
    pricesIncludeVat: fc.boolean(),
    lines: fc.array(line, { minLength: 1, maxLength: 8 }),
    allowances: few(documentAdjustment),
    charges: few(documentAdjustment),
    prepaidAmount: fc.option(amount),
    roundTo: fc.constantFrom(null, "1", "5"),
  });
}

/** Invoices as a user would send them, with mixed signs, rates and adjustments. */
export function arbitraryInvoice(currencies = ["EUR", "JPY", "KWD"]) {
  return fc
    .constantFrom(...currencies)
    .chain(invoiceIn)
    .map(sampleInvoice);
}
