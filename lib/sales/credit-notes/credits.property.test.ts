import fc from "fast-check";
import { expect, it } from "vitest";
import { decimal, sum } from "@/lib/core/document/decimal";
import { Money, signed } from "@/lib/core/document/money";
import { netAmounts } from "@/lib/core/document/net-amounts";
import { readInvoice } from "@/lib/core/document/snapshot";
import { faultsIn } from "@/lib/core/einvoice/faults";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { getOverviewFigures } from "@/lib/sales/payments/rollups";
import { recordPayment, reversePayment } from "@/lib/sales/payments/payments";
import { validate } from "@/lib/core/validate";
import { makeReport } from "@/test/make-report";
import { sumsBy } from "@/test/random/random-books";
import { readCsv, runExport } from "@/test/read-export";
import { readReport } from "@/test/read-report";
import { refusalOf } from "@/test/refusal";
import { line, sampleInvoice } from "@/test/sample-invoice";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { calculateCredit } from "./calculate-credit";
import { creditContent, draftCreditNote } from "./draft-credit-note";
import { excessFaults } from "./credit-faults";
import { newCreditNoteSchema } from "./schemas";

const services = await openTestServices();

const sale = fc.record({
  pricesIncludeVat: fc.boolean(),
  roundTo: fc.constantFrom(undefined, "1"),
  allowances: fc.constantFrom([], [], [{ percent: "7.5" }]),
  lines: fc.array(
    fc
      .record({
        quantity: fc.constantFrom("1", "1", "2", "3"),
        unitPrice: fc.integer({ min: 20_000, max: 90_000 }).map((units) => decimal(`${units}e-3`).toFixed()),
        vat: fc.constantFrom({ rate: "25.5" }, { rate: "25.5" }, { rate: "13.5" }, { category: "Z" }),
        allowances: fc.constantFrom([], [], [{ percent: "3" }]),
      })
      .map(line),
    { minLength: 1, maxLength: 4 },
  ),
});

/** A request for each single item that was sold. */
const itemsOf = ({ lines, allowances }) =>
  lines.flatMap((sold) =>
    Array(Number(sold.quantity)).fill({ lines: [{ ...sold, quantity: "1" }], allowances }),
  );

const byRate = ({ category, rate }) => `${category} ${rate}`;

/** Every figure that must add up over documents, without those that come to zero. */
function figuresOf(documents) {
  const figures = documents.flatMap(({ type, totals: { vatBreakdown, ...totals } }) =>
    [
      ...vatBreakdown.flatMap((row) => [
        [`net ${byRate(row)}`, row.taxableAmount],
        [`VAT ${byRate(row)}`, row.vatAmount],
      ]),
      ["due", totals.amountDue],
      ["converted", totals.vatTotalInTaxCurrency ?? "0"],
    ].map(([name, amount]) => ({ name, amount: signed(type, amount) })),
  );
  return sumsBy(
    figures,
    ({ name }) => name,
    ({ amount }) => amount,
  );
}

it("in any order, an invoice's pieces are valid e-invoices that add up to it", () => {
  const story = fc.record({ sold: sale, currency: fc.constantFrom("USD", "JPY") }).chain((drawn) =>
    fc.record({
      fields: fc.constant({ ...drawn.sold, currency: drawn.currency }),
      items: fc.shuffledSubarray(itemsOf(drawn.sold), { minLength: itemsOf(drawn.sold).length }),
      amounts: fc.array(fc.constantFrom("1", "2", "3"), { maxLength: 4 }),
    }),
  );
  fc.assert(
    fc.property(story, ({ fields, items, amounts }) => {
      const original = readInvoice(
        sampleInvoice({ ...fields, taxCurrency: { code: "EUR", rate: "0.9214" } }),
      );
      const row = { ...original.invoice, totals: original.calculation.totals };
      const requests = amounts.length > 0 ? [...amounts.map((amount) => ({ amount })), {}] : items;
      const credits = [];
      for (const request of requests) {
        const earlier = credits.map(({ totals }) => totals);
        const content = creditContent(original, earlier, validate(newCreditNoteSchema, request));
        const drafted = { ...original.invoice, roundTo: undefined, ...content, type: "credit_note" };
        const note = calculateCredit(drafted, original, credits);
        const { totals } = note.calculation;
        expect(excessFaults(totals, earlier, row)).toEqual([]);
        if (fields.currency !== "JPY" || !drafted.pricesIncludeVat) expect(faultsIn("cii", note)).toEqual([]);
        const net = netAmounts(note).totals;
        expect(decimal(net.lineTotal).plus(net.chargeTotal).minus(net.allowanceTotal)).toEqual(
          decimal(totals.netTotal),
        );
        credits.push({ type: "credit_note", totals, unroundedNets: note.unroundedNets });
      }
      expect(figuresOf([row, ...credits])).toEqual({});
    }),
    { seed: 12, numRuns: 400 },
  );
});

const step = fc.record({
  kind: fc.constantFrom("credit", "credit", "pay", "pay", "refund", "reverse"),
  pick: fc.nat(20),
  percent: fc.constantFrom("10", "50", "100"),
});

const total = (records, amountOf) => sum(records.map((record) => decimal(amountOf(record))));

async function expectBooksToAgree(context, { invoice, notes, payments }) {
  const money = new Money("EUR");
  const documents = [invoice, ...notes];
  const booked = (name) => money.write(sum(documents.map(({ type, totals }) => signed(type, totals[name]))));
  const paid = total(payments, ({ amount }) => amount);
  const balance = decimal(booked("amountDue")).minus(paid);
  expect(paid.gte("0")).toBe(true);
  expect(await getInvoice(context, invoice.id)).toMatchObject({
    paidAmount: money.write(paid),
    balance: money.write(balance),
  });

  const [{ outstanding, refundable, months }] = (await getOverviewFigures(context)).currencies;
  expect(decimal(outstanding.amount).minus(refundable.amount)).toEqual(balance);
  expect(months).toMatchObject([{ revenue: booked("netTotal"), paid: money.write(paid) }]);

  const rows = readCsv((await runExport(context, "csv")).bytes);
  expect(money.write(total(rows, (row) => row.netAmount))).toBe(booked("netTotal"));
  expect(money.write(total(rows, (row) => row.vatAmount))).toBe(booked("vatTotal"));

  async function printedTotal(kind, column) {
    const { bytes } = await makeReport(services, context, { kind, from: "2026-03-01", to: "2026-03-05" });
    const cells = (await readReport(bytes)).lines.find(([first]) => first === "Total in EUR");
    return money.write(decimal(cells?.at(column).replaceAll(",", "").replace("–", "0") ?? "0"));
  }
  expect(await printedTotal("vat", -2)).toBe(booked("vatTotal"));
  expect(await printedTotal("receivables", -1)).toBe(money.write(balance));
}

it.each(
  fc.sample(fc.tuple(sale, fc.array(step, { minLength: 10, maxLength: 10 })), { seed: 24, numRuns: 5 }),
)(
  "the balance, the overview, the reports and the export follow a simple model, in story %#",
  async (sold, steps) => {
    const context = await newOrganization(services, { locale: "en" });
    const invoice = await issue(context, sold);
    const model = { invoice, notes: [], payments: [] };
    const uncredited = itemsOf(sold);

    async function creditItem(pick) {
      const request = validate(newCreditNoteSchema, uncredited.splice(pick % uncredited.length, 1)[0]);
      model.notes.push(
        await finalizeInvoice(context, (await draftCreditNote(context, invoice.id, request)).id),
      );
    }
    /** The model's one rule: a movement of money is refused just when it would take the paid amount below zero. */
    async function move(amount, attempt) {
      const paid = total(model.payments, (payment) => payment.amount);
      if (paid.plus(amount).gte("0")) model.payments.push(await attempt);
      else expect((await refusalOf(attempt)).message).toMatch(/refund/);
    }

    for (const { kind, pick, percent } of steps) {
      const part = new Money("EUR").percentOf(decimal(invoice.totals.amountDue), percent);
      const standing = model.payments.filter(
        ({ id, reversesId }) => !reversesId && !model.payments.some((other) => other.reversesId === id),
      );
      if (kind === "credit" && uncredited.length > 0) await creditItem(pick);
      else if (kind === "reverse" && standing.length > 0) {
        const mistake = standing[pick % standing.length];
        await move(decimal(mistake.amount).neg(), reversePayment(context, mistake.id));
      } else {
        const amount = (kind === "refund" ? part.neg() : part).toFixed();
        await move(amount, recordPayment(context, invoice.id, { amount }));
      }
      await expectBooksToAgree(context, model);
    }
    while (uncredited.length > 0) await creditItem(0);
    await expectBooksToAgree(context, model);
    expect(figuresOf([invoice, ...model.notes])).toEqual({});
  },
);
