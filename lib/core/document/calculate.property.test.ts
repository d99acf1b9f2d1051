import fc from "fast-check";
import { expect, it } from "vitest";
import { arbitraryInvoice } from "@/test/random/arbitrary-invoice";
import { allocate } from "./vat-groups";
import { decimal, sum } from "./decimal";
import { readInvoice } from "./snapshot";

const RUNS = { seed: 20260305, numRuns: 500 };

const add = (...amounts) => sum(amounts.map(decimal)).toFixed();
const negate = (amount) => decimal(amount).neg().toFixed();
const column = (rows, key) => rows.map((row) => row[key]);

/** Only an amount that is spread over lines worth nothing may be refused. */
function calculationOf(input) {
  try {
    return readInvoice(input).calculation;
  } catch (error) {
    if (!error.message.includes("add up to zero")) throw error;
    return fc.pre(false);
  }
}

it("the parts add up to the whole", () => {
  fc.assert(
    fc.property(arbitraryInvoice(), (input) => {
      const { lines, allowances, charges, totals } = calculationOf(input);
      for (const line of lines)
        expect(add(line.baseAmount, ...line.allowances.map(negate), ...line.charges)).toBe(add(line.amount));
      for (const { shares, amount } of [...allowances, ...charges])
        expect(add(...column(shares, "amount"))).toBe(add(amount));
      expect(add(...column(lines, "amount"))).toBe(add(totals.lineTotal));
      expect(add(...column(allowances, "amount"))).toBe(add(totals.allowanceTotal));
      expect(add(...column(charges, "amount"))).toBe(add(totals.chargeTotal));
      expect(add(totals.lineTotal, negate(totals.allowanceTotal), totals.chargeTotal)).toBe(
        add(input.pricesIncludeVat ? totals.grossTotal : totals.netTotal),
      );
      expect(add(...column(totals.vatBreakdown, "taxableAmount"))).toBe(add(totals.netTotal));
      expect(add(...column(totals.vatBreakdown, "vatAmount"))).toBe(add(totals.vatTotal));
      expect(add(totals.netTotal, totals.vatTotal)).toBe(add(totals.grossTotal));
      expect(add(totals.grossTotal, negate(totals.prepaidAmount), totals.roundingAmount)).toBe(
        add(totals.amountDue),
      );
    }),
    RUNS,
  );
});

const negateAmounts = (adjustments) =>
  adjustments.map((part) => (part.amount === undefined ? part : { ...part, amount: negate(part.amount) }));

function reversed(invoice) {
  const reverse = (owner) => ({
    ...owner,
    allowances: negateAmounts(owner.allowances),
    charges: negateAmounts(owner.charges),
  });
  return {
    ...reverse(invoice),
    lines: invoice.lines.map((line) => ({ ...reverse(line), quantity: negate(line.quantity) })),
    prepaidAmount: invoice.prepaidAmount && negate(invoice.prepaidAmount),
  };
}

function figuresOf({ vatBreakdown, ...totals }) {
  return [
    ...Object.values(totals),
    ...column(vatBreakdown, "taxableAmount"),
    ...column(vatBreakdown, "vatAmount"),
  ];
}

it("a full credit note cancels its invoice, as does an invoice with every sign turned", () => {
  fc.assert(
    fc.property(arbitraryInvoice(), (input) => {
      const charged = figuresOf(calculationOf(input).totals);
      const creditNote = { ...input, type: "credit_note", precedingInvoice: { number: input.number } };
      const credited = figuresOf(calculationOf(creditNote).totals).map(negate);
      const turned = figuresOf(calculationOf(reversed(input)).totals);
      for (const opposite of [credited, turned]) {
        expect(charged.map((figure, index) => add(figure, opposite[index]))).toEqual(charged.map(() => "0"));
      }
    }),
    RUNS,
  );
});

it("each share of an amount is within one minor unit of its exact proportion", () => {
  const units = fc.bigInt(-100_000n, 100_000n);
  fc.assert(
    fc.property(units, fc.array(units, { minLength: 1, maxLength: 6 }), (amount, weights) => {
      const whole = sum(weights.map(decimal));
      fc.pre(!whole.eq("0"));
      const shares = allocate(decimal(amount), weights.map(decimal), 0);
      expect(sum(shares).eq(decimal(amount))).toBe(true);
      shares.forEach((share, index) => {
        const miss = share.times(whole).minus(decimal(amount * weights[index]));
        expect(miss.abs().lt(whole.abs())).toBe(true);
      });
    }),
    RUNS,
  );
});
