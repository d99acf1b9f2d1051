import { sql } from "drizzle-orm";
import { type Decimal, decimal, ZERO } from "@/lib/core/document/decimal";
import { labelsFor } from "@/lib/core/i18n/labels";
import type { Labels } from "@/lib/core/i18n/translation";
import type { Chapter, SummaryPanel, BookletRow } from "@/pdf/report/booklet";
import { chartOf, spansFor } from "./charts";
import { AmountWriter, DefaultMap } from "./figures";
import { movementsUntil } from "./movements";
import type { ReportContent, ReportSource } from "./source";

type Movement = Record<"date" | "number" | "currency" | "amount", string> & {
  type: "opening" | "invoice" | "credit_note" | "payment" | "refund" | "reversal";
  dueDate: string | null;
};

/** Uses one SQL query, so that the opening balances and the entries are consistent with each other. */
function readMovements({ context, scope: { from, to, customerId } }: ReportSource): Promise<Movement[]> {
  return context.transaction((tx) =>
    tx.execute<Movement>(sql`
      with history as (select * from ${movementsUntil(context, to, customerId)})
      select date::text, type, number, currency, due_date::text as "dueDate", amount::text from (
        select date, type, number, currency, due_date, amount, recorded_at from history where date >= ${from}
        union all
        select null, 'opening', null, currency, null, sum(amount), null from history where date < ${from}
        group by currency having sum(amount) <> 0
      ) as entries
      order by entries.date nulls first, type not in ('invoice', 'credit_note'), recorded_at, number`),
  );
}

/** The customer's account in one currency. */
class StatementAccount {
  readonly rows: BookletRow[] = [];
  private opening = ZERO;
  private debit = ZERO;
  private credit = ZERO;
  private readonly balanceByDay = new Map<string, Decimal>();
  private readonly labels: Labels;

  constructor(
    private readonly source: ReportSource,
    private readonly writer: AmountWriter,
  ) {
    this.labels = labelsFor(source.locale);
  }

  private get balance(): Decimal {
    return this.opening.plus(this.debit).minus(this.credit);
  }

  add({ type, date, number, dueDate, ...movement }: Movement): void {
    const amount = decimal(movement.amount);
    if (type === "opening") {
      this.opening = amount;
      return;
    }
    const isCredit = amount.lt(ZERO);
    if (isCredit) this.credit = this.credit.minus(amount);
    else this.debit = this.debit.plus(amount);
    this.balanceByDay.set(date, this.balance);

    const { writer, source } = this;
    const { terms, account } = this.labels;
    const { payment, refund, paymentReversal: reversal } = account;
    const name = { invoice: terms.invoice, credit_note: terms.creditNote, payment, refund, reversal }[type];
    const sides = isCredit ? ["", writer.amount(amount.neg())] : [writer.amount(amount), ""];
    const due = dueDate ? source.format.date(dueDate) : "";
    this.rows.push({
      cells: [
        source.format.date(date),
        `${name} \u2068${number}\u2069`,
        due,
        ...sides,
        writer.amount(this.balance),
      ],
    });
  }

  panel(): SummaryPanel {
    const { writer, source } = this;
    const { account } = this.labels;
    const days = [...this.balanceByDay];
    const balances = spansFor(source.scope, [...this.balanceByDay.keys()]).map(
      ({ to }) => [source.format.date(to), days.findLast(([day]) => day <= to)?.[1] ?? this.opening] as const,
    );
    const figures = [
      [account.openingBalance, this.opening],
      [account.debit, this.debit],
      [account.credit, this.credit],
      [account.closingBalance, this.balance],
    ] as const;
    return {
      figures: figures.map(([label, amount]) => ({ label, figure: writer.money(amount) })),
      charts:
        days.length > 0 ? chartOf(`${account.balance}, ${writer.currency}`, "columns", balances, writer) : [],
    };
  }

  chapter(): Chapter {
    const { writer, source } = this;
    const { terms, account } = this.labels;
    const { from, to } = source.scope;
    return {
      title: `${terms.currency}: ${writer.currency}`,
      headings: [
        { label: account.date, holds: "code" },
        { label: account.document, holds: "text" },
        { label: terms.dueDate, holds: "code" },
        ...[account.debit, account.credit, account.balance].map((label) => ({ label })),
      ],
      rows: [
        writer.row(
          [source.format.date(from ?? to), account.openingBalance, "", "", ""],
          [this.opening],
          "subtotal",
        ),
        ...this.rows,
        writer.row(
          [source.format.date(to), account.closingBalance, ""],
          [this.debit, this.credit, this.balance],
          "total",
        ),
      ],
    };
  }
}

export async function composeStatement(source: ReportSource): Promise<ReportContent> {
  const byCurrency = new DefaultMap(
    (currency) => new StatementAccount(source, new AmountWriter(source, currency)),
  );
  for (const movement of await readMovements(source)) {
    byCurrency.of(movement.currency).add(movement);
    await source.onRead();
  }
  const usualCurrency = source.customer?.currency ?? source.organization.currency;
  if (byCurrency.size === 0) byCurrency.of(usualCurrency);

  const accounts = byCurrency.sorted(usualCurrency).map(([, account]) => account);
  const { account: words } = labelsFor(source.locale);
  const { iban, bic } = source.organization.payment ?? {};
  const notes = [
    ...(accounts.every(({ rows }) => rows.length === 0) ? [words.noEntries] : []),
    ...(iban
      ? [
          `${words.howToPay}: \u2068IBAN ${iban.replace(/.{4}(?=.)/g, "$& ")}${bic ? ` · BIC ${bic}` : ""}\u2069`,
        ]
      : []),
  ];
  return {
    summary: { panels: accounts.map((account) => account.panel()), notes },
    chapters: accounts.map((account) => account.chapter()),
  };
}
