import type { Chapter, Heading, Row } from "@/pdf/report/booklet";
import { inEnglish } from "./charts";
import { groupRow, Groups, Sums, Writer } from "./figures";
import { Sales } from "./sales";
import { bookedTotals, type Content, COUNTING_RULES, NO_DOCUMENTS, snapshotsOf, type Source } from "./source";

const HEADINGS: Heading[] = [
  { label: "Date", holds: "code" },
  { label: "Number", holds: "code" },
  { label: "Customer", holds: "text" },
  { label: "Net" },
  { label: "VAT" },
  { label: "Total" },
];

const monthName = inEnglish({ month: "long", year: "numeric" });

interface Ledger {
  sales: Sales;
  months: Groups<{ rows: Row[]; sums: Sums }>;
}

function chapterOf({ sales: { writer, total }, months }: Ledger): Chapter {
  const rows = [...months].flatMap(([month, { rows, sums }]) => {
    const name = monthName(month);
    return months.size === 1
      ? rows
      : [groupRow(name), ...rows, writer.row(["", "", name], sums.all, "subtotal")];
  });
  rows.push(writer.row(["", "", `Total in ${writer.currency}`], total.all, "total"));
  return { title: `Documents in ${writer.currency}`, headings: HEADINGS, rows };
}

export async function salesLedger(source: Source): Promise<Content> {
  const ledgers = new Groups<Ledger>((currency) => ({
    sales: new Sales(source, new Writer(source, currency)),
    months: new Groups(() => ({ rows: [], sums: new Sums() })),
  }));
  const dates = new Groups(source.format.date);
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
