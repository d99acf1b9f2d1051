import { expect, it } from "vitest";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { refusalOf } from "@/test/refusal";
import { line } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { listPayments, recordPayment, reversePayment } from "./payments";

const services = await openTestServices();
const context = await newOrganization(services);
const pay = ({ id }, amount, fields) => recordPayment(context, id, { amount, ...fields });

async function stateOf({ id }) {
  const { paymentStatus, balance } = await getInvoice(context, id);
  return `${paymentStatus} ${balance}`;
}

it("the status follows partial payments, an overpayment and its refund", async () => {
  const invoice = await issue(context);
  const states = [await stateOf(invoice)];
  for (const amount of ["25.5", "100", "10", "-10"])
    states.push(await pay(invoice, amount).then(() => stateOf(invoice)));
  expect(states).toEqual(["open 125.50", "partly_paid 100.00", "paid 0.00", "overpaid -10.00", "paid 0.00"]);
});

it("an invoice falls overdue, and a payment is dated, by the organization's midnight", async () => {
  const invoice = await issue(context, { dueDate: "2026-03-19" });
  services.setClock("2026-03-19T21:59:59Z");
  expect(await stateOf(invoice)).toBe("open 125.50");
  services.setClock("2026-03-19T22:00:00Z");
  expect((await pay(invoice, "0.50")).date).toBe("2026-03-20");
  expect(await stateOf(invoice)).toBe("overdue 125.00");
});

it.each([
  ["paid 0.00", { prepaidAmount: "125.50" }],
  ["open 101.00", { prepaidAmount: "25", roundTo: "1" }],
  ["refund_due -125.50", { lines: [line({ quantity: "-1" })] }],
])("an invoice starts as %s", async (state, fields) => {
  expect(await stateOf(await issue(context, fields))).toBe(state);
});

it.each([
  ["0", {}, /cannot be zero/],
  ["1.005", {}, /at most 2 decimals/],
  ["-1", {}, /At most 0.00 EUR can be refunded/],
  ["1", { date: "2026-03-06" }, /in the future/],
])("a payment of %s %o is refused", async (amount, fields, message) => {
  expect((await refusalOf(pay(await issue(context), amount, fields))).message).toMatch(message);
});

it("a payment that was refunded is reversed only after its refund", async () => {
  const invoice = await issue(context);
  const [payment, refund] = [await pay(invoice, "125.50"), await pay(invoice, "-0.01")];
  expect((await refusalOf(reversePayment(context, payment.id))).message).toMatch(/Reverse the refund first/);
  for (const { id } of [refund, payment]) await reversePayment(context, id);
  expect(await stateOf(invoice)).toBe("open 125.50");
});

const elsewhere = { type: "credit_note", precedingInvoice: { number: "OLD-17" } };

it.each([
  [{}, "125.50", "2026-02-03", []],
  [
    {},
    "125.50",
    "2025-03-05",
    ["Its date, 2025-03-05, is more than 30 days before the document's, 2026-03-05."],
  ],
  [{}, "1255", undefined, ["This is more than the 125.50 EUR left to pay."]],
  [{ prepaidAmount: "125.50" }, "1", undefined, ["Nothing is left to pay."]],
  [elsewhere, "125.50", undefined, [expect.stringContaining("money received on a credit note")]],
  [elsewhere, "-125.50", undefined, []],
])("the cautions about payment %#", async (fields, amount, date, messages) => {
  const { cautions } = await pay(await issue(context, fields), amount, { date });
  expect(cautions.map(({ message }) => message)).toEqual(messages);
});

it("a draft takes no payment", async () => {
  expect((await refusalOf(pay(await draft(context), "1"))).code).toBe("conflict");
});

it("payments that race are all counted, and of reversals that race only one", async () => {
  const invoice = await issue(context);
  const [mistake] = await Promise.all([1, 2, 3, 4, 5].map(() => pay(invoice, "10", { date: "2026-02-01" })));
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => reversePayment(context, mistake.id)));
  expect(outcomes.map(({ reason }) => reason?.code ?? "done").sort()).toEqual([
    "conflict",
    "conflict",
    "done",
  ]);
  expect(await stateOf(invoice)).toBe("partly_paid 85.50");

  const reversal = (await listPayments(context, invoice.id)).at(-1);
  expect(reversal).toMatchObject({ amount: "-10.00", date: "2026-02-01", reversesId: mistake.id });
  expect((await refusalOf(reversePayment(context, reversal.id))).code).toBe("conflict");
});
