import { describe, expect, it } from "vitest";
import { decimal, sum } from "@/lib/core/document/decimal";
import { signed } from "@/lib/core/document/money";
import { listInvoices } from "@/lib/sales/invoices/list-invoices";
import { BOOKS_PERIOD, keepRandomBooks, sumsBy } from "@/test/random/random-books";
import { openTestServices } from "@/test/services";
import { getOverviewFigures } from "./rollups";
import { PAYMENT_STATUSES } from "@/lib/core/enums";

const services = await openTestServices();
const { context, documents, payments } = await keepRandomBooks(services, { seed: 6, stories: 90 });
const byCurrency = ({ currency }) => currency;
const creditNotesOf = ({ number }) =>
  documents.filter(({ precedingInvoice }) => precedingInvoice?.number === number);

describe("after random invoices, credit notes and payments", () => {
  it("each balance is the document less its credit notes and payments", () => {
    for (const document of documents.filter(({ paymentStatus }) => paymentStatus !== "applied")) {
      const credited = creditNotesOf(document).map(({ totals }) => decimal(totals.amountDue));
      const paid = payments
        .filter(({ invoiceId }) => invoiceId === document.id)
        .map(({ amount }) => decimal(amount));
      const expected = signed(document.type, document.totals.amountDue).minus(sum([...credited, ...paid]));
      expect(decimal(document.balance).toFixed()).toBe(expected.toFixed());
    }
  });

  it("no invoice is credited beyond its total", () => {
    for (const document of documents) {
      const credited = sum(creditNotesOf(document).map(({ totals }) => decimal(totals.grossTotal)));
      expect(credited.abs().lte(decimal(document.totals.grossTotal).abs())).toBe(true);
    }
  });

  it.each(PAYMENT_STATUSES)("the filter finds just the documents that are %s", async (paymentStatus) => {
    const expected = documents
      .filter((document) => document.paymentStatus === paymentStatus)
      .map(({ id }) => id);
    const { data } = await listInvoices(context, { paymentStatus, limit: 200, sort: "created" });
    expect(expected).not.toEqual([]);
    expect(data.map(({ id }) => id)).toEqual(expected.sort().reverse());
  });

  it("the overview's figures are the sums over the documents and payments", async () => {
    const { currencies } = await getOverviewFigures(context);
    const owing = documents.filter(({ balance }) => decimal(balance).gt("0"));
    const tallies = {
      outstanding: owing,
      overdue: owing.filter(({ dueDate }) => dueDate < BOOKS_PERIOD.to),
      refundable: documents.filter(({ balance }) => decimal(balance).lt("0")),
    };
    for (const [name, counted] of Object.entries(tallies)) {
      expect(sumsBy(currencies, byCurrency, (row) => row[name].amount)).toEqual(
        sumsBy(counted, byCurrency, ({ balance }) => decimal(balance).abs()),
      );
      expect(sumsBy(currencies, byCurrency, (row) => row[name].count)).toEqual(
        sumsBy(counted, byCurrency, () => 1),
      );
    }
    expect(sumsBy(currencies, byCurrency, ({ paid }) => paid)).toEqual(
      sumsBy(payments, byCurrency, ({ amount }) => amount),
    );

    const months = currencies.flatMap(({ currency, months }) =>
      months.map((month) => ({ currency, ...month })),
    );
    const byMonth = (field) => (item) => `${item.currency} ${item[field].slice(0, 7)}`;
    expect(sumsBy(months, byMonth("month"), ({ revenue }) => revenue)).toEqual(
      sumsBy(documents, byMonth("issueDate"), ({ type, totals }) => signed(type, totals.netTotal)),
    );
    expect(sumsBy(months, byMonth("month"), ({ paid }) => paid)).toEqual(
      sumsBy(payments, byMonth("date"), ({ amount }) => amount),
    );
  });
});
