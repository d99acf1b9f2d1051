import { sql } from "drizzle-orm";
import { type Decimal, decimal, ZERO } from "@/lib/core/document/decimal";
import type { Chapter, ColumnHeading, SummaryPanel, BookletRow } from "@/pdf/report/booklet";
import { chartOf, largest } from "./charts";
import { AmountWriter, collator, ColumnSums, DefaultMap, groupRow } from "./figures";
import { openItemsOn } from "./movements";
import type { ReportContent, ReportSource } from "./source";

/** An open item goes in the first bucket whose `days` it does not exceed. */
const AGES = [
  { label: "Not overdue", days: 0 },
  { label: "1–30 days", days: 30 },
  { label: "31–60 days", days: 60 },
  { label: "61–90 days", days: 90 },
  { label: "Over 90 days", days: Infinity },
];
const TOTAL = AGES.length;

const AGE_HEADINGS: ColumnHeading[] = [
  { label: "Customer", holds: "text" },
  ...AGES.map(({ label }) => ({ label })),
  { label: "Total" },
];
const ITEM_HEADINGS: ColumnHeading[] = [
  { label: "Number", holds: "text" },
  { label: "Issue date", holds: "code" },
  { label: "Due date", holds: "code" },
  { label: "Days overdue" },
  { label: "Balance" },
];

type OpenItem = Record<"number" | "currency" | "issueDate" | "name" | "account" | "balance", string> & {
  dueDate: string | null;
  days: number | null;
};

interface Debtor {
  name: string;
  rows: BookletRow[];
  ages: ColumnSums;
}

interface CurrencyReceivables {
  writer: AmountWriter;
  accounts: DefaultMap<Debtor>;
  ages: ColumnSums;
}

function readOpenItems({ context, scope: { to } }: ReportSource): Promise<OpenItem[]> {
  return context.transaction((tx) =>
    tx.execute<OpenItem>(sql`
      select number, currency, issue_date::text as "issueDate", due_date::text as "dueDate", balance::text,
        ${to}::date - due_date as days, buyer ->> 'name' as name, coalesce(customer_id, buyer ->> 'name') as account
      from ${openItemsOn(context, to)} join invoices on id = settles_id
      order by issue_date, series_id, sequence`),
  );
}

function byName({ accounts }: CurrencyReceivables): Debtor[] {
  return [...accounts.values()].sort((a, b) => collator.compare(a.name, b.name));
}

function panelOf(book: CurrencyReceivables): SummaryPanel {
  const { writer, ages } = book;
  const debtors = largest(byName(book).map(({ name, ages }) => [name, ages.at(TOTAL)]));
  return {
    figures: [
      { label: "Not overdue", figure: writer.money(ages.at(0)) },
      { label: "Overdue", figure: writer.money(ages.at(TOTAL).minus(ages.at(0))) },
      { label: "Outstanding", figure: writer.money(ages.at(TOTAL)) },
    ],
    charts: [
      ...chartOf(
        `By days overdue, ${writer.currency}`,
        "columns",
        AGES.map(({ label }, age) => [label, ages.at(age)]),
        writer,
      ),
      ...chartOf(`Largest balances, ${writer.currency}`, "rows", debtors, writer),
    ],
  };
}

function agesChapter(book: CurrencyReceivables): Chapter {
  const { writer } = book;
  const cell = (amount: Decimal): string => (amount.eq(ZERO) ? "–" : writer.amount(amount));
  const rows: BookletRow[] = byName(book).map(({ name, ages }) => ({ cells: [name, ...ages.all.map(cell)] }));
  rows.push(writer.row([`Total in ${writer.currency}`], book.ages.all, "total"));
  return { title: `By customer, ${writer.currency}`, headings: AGE_HEADINGS, rows };
}

function openItemsChapter(book: CurrencyReceivables): Chapter {
  const { writer } = book;
  const sumRow = (label: string, ages: ColumnSums, role: BookletRow["role"]): BookletRow =>
    writer.row([label, "", "", ""], [ages.at(TOTAL)], role);
  const rows = byName(book).flatMap(({ name, rows, ages }) => [
    groupRow(name),
    ...rows,
    ...(rows.length > 1 ? [sumRow("Subtotal", ages, "subtotal")] : []),
  ]);
  rows.push(sumRow(`Total in ${writer.currency}`, book.ages, "total"));
  return { title: `Open documents, ${writer.currency}`, headings: ITEM_HEADINGS, rows };
}

export async function composeReceivables(source: ReportSource): Promise<ReportContent> {
  const byCurrency = new DefaultMap<CurrencyReceivables>((currency) => ({
    writer: new AmountWriter(source, currency),
    accounts: new DefaultMap(() => ({ name: "", rows: [], ages: new ColumnSums() })),
    ages: new ColumnSums(),
  }));
  const dates = new DefaultMap(source.format.date);
  for (const item of await readOpenItems(source)) {
    const book = byCurrency.of(item.currency);
    const account = book.accounts.of(item.account);
    const balance = decimal(item.balance);
    const overdue = balance.gt(ZERO) ? Math.max(0, item.days ?? 0) : 0;
    const age = AGES.find(({ days }) => overdue <= days);
    for (const { ages } of [account, book])
      ages.add([...AGES.map((each) => (each === age ? balance : ZERO)), balance]);
    account.name = item.name;
    const labels = [
      item.number,
      dates.of(item.issueDate),
      item.dueDate ? dates.of(item.dueDate) : "–",
      String(overdue || "–"),
    ];
    account.rows.push(book.writer.row(labels, [balance]));
    await source.onRead();
  }

  const books = byCurrency.sorted(source.organization.currency).map(([, book]) => book);
  const note =
    books.length > 0
      ? "Balances are as they stood at the end of the day: later payments and credit notes do not count. What is owed to a customer is negative. It is never overdue, and nor is a document with no due date."
      : "Nothing was outstanding at the end of this day.";
  return {
    summary: { panels: books.map(panelOf), notes: [note] },
    chapters: [...books.map(agesChapter), ...books.map(openItemsChapter)],
  };
}
