import type { Chapter, ColumnHeading, BookletRow } from "@/pdf/report/booklet";
import { englishDateFormat, SalesSummary } from "./charts";
import { AmountWriter, ColumnSums, DefaultMap, groupRow } from "./figures";
import {
  bookedTotals,
  COUNTING_RULES,
  NO_DOCUMENTS,
  type ReportContent,
  type ReportSource,
  snapshotsOf,
} from "./source";

const HEADINGS: ColumnHeading[] = [
  { label: "Date", holds: "code" },
  { label: "Number", holds: "code" },
  { label: "Customer", holds: "text" },
  { label: "Net" },
  { label: "VAT" },
  { label: "Total" },
];

const monthName = englishDateFormat({ month: "long", year: "numeric" });

interface CurrencyLedger {
  sales: SalesSummary;
  months: DefaultMap<{ rows: BookletRow[]; sums: ColumnSums }>;
}

function chapterOf({ sales: { writer, total }, months }: CurrencyLedger): Chapter {
  const rows = [...months].flatMap(([month, { rows, sums }]) => {
    const name = monthName(month);
    return months.size === 1
      ? rows
      : [groupRow(name), ...rows, writer.row(["", "", name], sums.all, "subtotal")];
  });
  rows.push(writer.row(["", "", `Total in ${writer.currency}`], total.all, "total"));
  return { title: `Documents in ${writer.currency}`, headings: HEADINGS, rows };
}

export async function composeSalesLedger(source: ReportSource): Promise<ReportContent> {
  const ledgers = new DefaultMap<CurrencyLedger>((currency) => ({
    sales: new SalesSummary(source, new AmountWriter(source, currency)),
    months: new DefaultMap(() => ({ rows: [], sums: new ColumnSums() })),
  }));
  const dates = new DefaultMap(source.format.date);
  for await (const { invoice, calculation } of snapshotsOf(source)) {
    const { sales, months } = ledgers.of(invoice.currency);
    const month = months.of(invoice.issueDate.slice(0, 7));
    const totals = bookedTotals(invoice.type, calculation.totals);
    const row = sales.writer.row([dates.of(invoice.issueDate), invoice.number, invoice.buyer.name], totals);
    if (invoice.type === "credit_note")
      row.detail = ["Credit note", invoice.precedingInvoice?.number].filter(Boolean).join(" for ");
    month.rows.push(row);
    month.sums.add(totals);
    sales.add(invoice, totals);
  }

  const all = ledgers.sorted(source.organization.currency).map(([, ledger]) => ledger);
  return {
    summary: {
      panels: all.map(({ sales }) => sales.panel()),
      notes: [all.length > 0 ? COUNTING_RULES : NO_DOCUMENTS],
    },
    chapters: all.map(chapterOf),
  };
}
