import { describe, expect, it } from "vitest";
import { refusalOf } from "@/test/refusal";
import { line, sampleInvoice } from "@/test/sample-invoice";
import { readInvoice } from "./snapshot";

const calculationOf = (fields) => readInvoice(sampleInvoice(fields)).calculation;
const totalsOf = (fields) => calculationOf(fields).totals;
const at = (unitPrice, rate) => line({ unitPrice, vat: { rate } });
const sharesOf = (adjustment) => adjustment.shares.map(({ amount }) => amount);

describe("a line", () => {
  it.each([
    ["1", "2.675", "1", "2.68"],
    ["-1", "2.675", "1", "-2.68"],
    ["1", "-0.004", "1", "0.00"],
    ["45", "1200", "365", "147.95"],
    ["1", "499999999999.9999999999", "100000000000000", "0.00"],
    ["999999999999999", "999999999999999.99", "1", "999999999999998990000000000000.01"],
  ])("of %s at %s per %s comes to %s", (quantity, unitPrice, baseQuantity, amount) => {
    expect(calculationOf({ lines: [line({ quantity, unitPrice, baseQuantity })] }).lines[0].amount).toBe(
      amount,
    );
  });

  it("takes each percent of its rounded base", () => {
    const adjusted = line({
      unitPrice: "33.335",
      allowances: [{ percent: "10" }, { percent: "50" }],
      charges: [{ amount: 2 }],
    });
    expect(calculationOf({ lines: [adjusted] }).lines).toEqual([
      { baseAmount: "33.34", allowances: ["3.33", "16.67"], charges: ["2.00"], amount: "15.34" },
    ]);
  });
});

describe("VAT", () => {
  it("is rounded once for each rate, however the rate is spelt", () => {
    expect(totalsOf({ lines: [at("0.10", "25.5"), at("0.10", "25.50"), at("10", 10)] }).vatBreakdown).toEqual(
      [
        { category: "S", rate: "25.5", taxableAmount: "0.20", vatAmount: "0.05" },
        { category: "S", rate: "10", taxableAmount: "10.00", vatAmount: "1.00" },
      ],
    );
  });

  it("comes out of prices that include it", () => {
    const totals = totalsOf({
      pricesIncludeVat: true,
      lines: [at("19.90", "25.5")],
      allowances: [{ amount: "5" }],
    });
    expect(totals).toMatchObject({
      lineTotal: "19.90",
      netTotal: "11.87",
      vatTotal: "3.03",
      amountDue: "14.90",
    });
  });

  it("is shown in the tax currency, with that currency's decimals", () => {
    expect(totalsOf({ taxCurrency: { code: "ISK", rate: "143.3" } }).vatTotalInTaxCurrency).toBe("3654");
  });
});

describe("a document allowance", () => {
  const thirds = [at("10", "24"), at("10", "14"), at("10", "10")];

  it("gives leftover cents to the earlier group when remainders tie", () => {
    const { allowances } = calculationOf({ lines: thirds, allowances: [{ amount: "0.05" }] });
    expect(sharesOf(allowances[0])).toEqual(["0.02", "0.02", "0.01"]);
  });

  it("gives a leftover cent to the largest remainder", () => {
    const { allowances } = calculationOf({
      lines: [at("10", "24"), at("20", "14")],
      allowances: [{ amount: "1" }],
    });
    expect(sharesOf(allowances[0])).toEqual(["0.33", "0.67"]);
  });

  it("as a percent is rounded in each group", () => {
    expect(totalsOf({ lines: thirds, allowances: [{ percent: "0.05" }] }).allowanceTotal).toBe("0.03");
  });

  it("with its own VAT touches only that group, even one with no lines", () => {
    const totals = totalsOf({
      lines: thirds.slice(0, 2),
      allowances: [{ percent: "50", vat: { rate: "14" } }],
      charges: [{ amount: "3", vat: { category: "Z" } }],
    });
    expect(totals.vatBreakdown.map((row) => row.taxableAmount)).toEqual(["10.00", "5.00", "3.00"]);
  });

  it("cannot be spread over lines that add up to zero", async () => {
    const fields = { lines: [at("10", "24"), at("-10", "14")], allowances: [{ amount: "1" }] };
    expect((await refusalOf(() => totalsOf(fields))).paths).toEqual(["allowances.0.vat"]);
  });
});

describe("the amount due", () => {
  it("is rounded for cash after the prepayment is taken off", () => {
    const totals = totalsOf({ prepaidAmount: "25.47", roundTo: "0.05" });
    expect(totals).toMatchObject({ grossTotal: "125.50", roundingAmount: "0.02", amountDue: "100.05" });
  });

  it("has ISO 4217's decimals, where Intl has others", () => {
    expect(["HUF", "IQD", "JPY"].map((currency) => totalsOf({ currency }).amountDue)).toEqual([
      "125.50",
      "125.500",
      "126",
    ]);
  });

  it.each([
    [{ prepaidAmount: "1.005" }, "prepaidAmount"],
    [{ currency: "JPY", roundTo: "0.05" }, "roundTo"],
    [{ roundTo: "1", roundingAmount: "0.5" }, "roundingAmount"],
    [{ lines: [line({ charges: [{ amount: "0.001" }] })] }, "lines.0.charges.0.amount"],
  ])("is refused, not guessed, for %j", async (fields, path) => {
    expect((await refusalOf(() => totalsOf(fields))).paths).toEqual([path]);
  });
});
