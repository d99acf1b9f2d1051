import { describe, expect, it } from "vitest";
import { decimal, sum } from "@/lib/core/document/decimal";
import { signed } from "@/lib/core/document/money";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";
import { makeReport } from "@/test/make-report";
import { keepRandomBooks, sumsBy } from "@/test/random/random-books";
import { readPdf } from "@/test/read-pdf";
import { readReport } from "@/test/read-report";
import { configure, openTestServices } from "@/test/services";

const services = await openTestServices();
const books = await keepRandomBooks(services, { seed: 606, stories: 40 });
await configure(books.context, { locale: "en" });
const period = { from: "2026-01-12", to: "2026-02-10" };
const isInPeriod = (date) => period.from <= date && date <= period.to;
const documents = books.documents.filter(({ issueDate }) => isInPeriod(issueDate));

const read = async (kind, more) =>
  readReport((await makeReport(services, books.context, { kind, ...period, ...more })).bytes);
const plain = (figure) => decimal(figure.replaceAll(",", "").replace("–", "0")).toFixed();
const byCurrency = ({ currency }) => currency;
const booked = (name) => (document) => signed(document.type, document.totals[name]);
/** The amounts in a column, counted from the end, of the lines whose first cell has a key in it. */
function printed(lines, pattern, column) {
  const matching = lines.filter(([first]) => pattern.test(first));
  return sumsBy(
    matching,
    ([first]) => pattern.exec(first)[1],
    (cells) => plain(cells.at(column)),
  );
}
function between(lines, title, next) {
  const [start, end] = [title, next].map((text) =>
    lines.findIndex((cells) => cells.length === 1 && cells[0].startsWith(text)),
  );
  return lines.slice(start, end < 0 ? undefined : end);
}
const TOTAL = /^Total in (\w+)$/;

const byId = Object.fromEntries(books.documents.map((document) => [document.id, document]));
const movements = [
  ...books.documents.map((document) => ({
    ...byId[document.creditedInvoiceId ?? document.id],
    date: document.issueDate,
    amount: booked("amountDue")(document),
  })),
  ...books.payments.map(({ invoiceId, date, amount }) => ({
    ...byId[invoiceId],
    date,
    amount: decimal(amount).neg(),
  })),
];
const owed = (keyOf, isCounted) => sumsBy(movements.filter(isCounted), keyOf, ({ amount }) => amount);

it("the random books have credit notes, currencies and payments on both sides of the period's end", () => {
  expect(new Set(documents.map(({ type }) => type)).size).toBe(2);
  expect(new Set(documents.map(byCurrency)).size).toBeGreaterThan(2);
  expect(documents.length).toBeLessThan(books.documents.length);
  expect(new Set(books.payments.map(({ date }) => date > period.to)).size).toBe(2);
});

describe("read back, the sums are the documents' in", () => {
  it("the sales ledger", async () => {
    const { lines } = await read("sales-ledger");
    const numbers = new Set(books.documents.map(({ number }) => number));
    const rows = lines.filter((cells) => numbers.has(cells[1]));
    expect(rows.map((cells) => cells[1]).sort()).toEqual(documents.map(({ number }) => number).sort());
    ["netTotal", "vatTotal", "grossTotal"].forEach((name, index) => {
      expect(
        sumsBy(
          rows,
          (cells) => cells[1],
          (cells) => plain(cells.at(index - 3)),
        ),
      ).toEqual(sumsBy(documents, ({ number }) => number, booked(name)));
      expect(printed(lines, TOTAL, index - 3)).toEqual(sumsBy(documents, byCurrency, booked(name)));
    });
  });

  it("the VAT report", async () => {
    const { lines } = await read("vat");
    const groups = documents.flatMap((document) =>
      document.totals.vatBreakdown.map((totals) => ({ ...document, totals })),
    );
    const byRate = between(lines, "By rate and category", "VAT in the tax currency");
    const byCountry = between(lines, "By country", "Intra-EU");
    for (const [name, column] of Object.entries({ taxableAmount: -3, vatAmount: -2 })) {
      const standard = groups.filter(({ totals }) => totals.category === "S");
      expect(printed(byRate, /^VAT (.+)% \(S\)$/, column)).toEqual(
        sumsBy(standard, ({ totals }) => totals.rate, booked(name)),
      );
      expect(printed(byRate, /\((\w+)\)$/, column)).toEqual(
        sumsBy(groups, ({ totals }) => totals.category, booked(name)),
      );
      for (const table of [byRate, byCountry])
        expect(printed(table, TOTAL, column)).toEqual(sumsBy(groups, byCurrency, booked(name)));
      const countries = byCountry.filter((cells) => cells[1]?.endsWith(")"));
      const countryOf = ({ buyer }) =>
        new Intl.DisplayNames("en", { type: "region" }).of(buyer.address.country);
      expect(printed(countries, /(.+)/, column)).toEqual(sumsBy(groups, countryOf, booked(name)));
    }
    const inEuros = ({ type, totals }) => signed(type, totals.vatTotalInTaxCurrency ?? totals.vatTotal);
    expect(printed(lines, /^All VAT in (\w+)/, -1)).toEqual(sumsBy(documents, () => "EUR", inEuros));
    const converted = between(lines, "Each rate in the tax currency", "By country");
    expect(Object.values(printed(converted, /(\))$/, -1))).toEqual(
      Object.values(sumsBy(documents, () => "", inEuros)),
    );
  });

  it("the receivables, as they stood then and as they stand now", async () => {
    const NUMBER = /^(\S*2026-\d+)$/;
    const { lines } = await read("receivables");
    const then = ({ date }) => date <= period.to;
    expect(printed(lines, NUMBER, -1)).toEqual(owed(({ number }) => number, then));
    const aged = lines.filter((cells) => cells.length === 7);
    expect(printed(aged, TOTAL, -1)).toEqual(owed(byCurrency, then));
    for (const cells of aged.filter(([first]) => TOTAL.test(first)))
      expect(sum(cells.slice(1, -1).map((cell) => decimal(plain(cell)))).toFixed()).toBe(plain(cells.at(-1)));

    const now = await read("receivables", { to: "2026-03-05" });
    expect(printed(now.lines, NUMBER, -1)).toEqual(
      sumsBy(
        books.documents,
        ({ number }) => number,
        ({ balance }) => balance,
      ),
    );
  });

  it.each(books.customers)("the statement of $name", async ({ id }) => {
    const { lines } = await read("statement", { customerId: id });
    const balances = { "Opening balance": [], "Closing balance": [] };
    let [currency, running, entries] = ["", decimal("0"), 0];
    for (const cells of lines) {
      currency = /^Currency: (\w+)$/.exec(cells[0])?.[1] ?? currency;
      if (
        !/^\w{3} \d+, 2026$/.test(cells[0]) ||
        !/^[A-Z][a-z]+ [a-zA-Z\d]|^Refund/.test(cells[1]) ||
        /2026$/.test(cells[1])
      )
        continue;
      const balance = decimal(plain(cells.at(-1)));
      if (cells[1] in balances) balances[cells[1]].push({ currency, balance });
      else {
        expect(balance.minus(running).abs().toFixed()).toBe(plain(cells.at(-2)));
        entries += 1;
      }
      running = balance;
    }
    const theirs = (isCounted) => (movement) => movement.customerId === id && isCounted(movement.date);
    const [opening, closing] = Object.values(balances).map((each) =>
      sumsBy(each, byCurrency, ({ balance }) => balance),
    );
    expect(opening).toEqual(
      owed(
        byCurrency,
        theirs((date) => date < period.from),
      ),
    );
    expect(closing).toEqual(
      owed(
        byCurrency,
        theirs((date) => date <= period.to),
      ),
    );
    expect(entries).toBe(movements.filter(theirs(isInPeriod)).length);
  });

  it("the bundle, whose pages are the archived ones", async () => {
    const { bookmarks, pages } = await read("bundle");
    expect(bookmarks).toHaveLength(2 + documents.length);
    for (const { id, number } of documents) {
      const archived = (await readPdf((await getInvoicePdf(books.context, id)).bytes)).pages.map(
        ({ text }) => text,
      );
      const { page } = bookmarks.find(({ title }) => title.startsWith(`${number} · `));
      expect(pages.slice(page - 1, page - 1 + archived.length).map(({ text }) => text)).toEqual(archived);
    }
  });
});
