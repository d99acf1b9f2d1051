import { addDays, firstOfMonth, yearOf } from "@/lib/core/calendar";
import { type Decimal, roundedQuotient, sum, ZERO } from "@/lib/core/document/decimal";
import type { Party } from "@/lib/core/document/party";
import type { Chart, SummaryPanel } from "@/pdf/report/booklet";
import { type AmountWriter, ColumnSums, sumsByKey } from "./figures";
import type { ReportSource } from "./source";

const MOST_COLUMNS = 14;
const MOST_ROWS = 5;
const DAYS_SHOWN_BY_WEEK = 45;

type LabelledAmounts = readonly (readonly [label: string, amount: Decimal])[];

/** The days that one column of a chart covers. */
interface DateSpan {
  from: string;
  to: string;
  /** In English. */
  label: string;
}

export function chartOf(
  title: string,
  shape: Chart["shape"],
  values: LabelledAmounts,
  writer: AmountWriter,
): Chart[] {
  const longest = values.reduce((most, [, amount]) => (amount.abs().gt(most) ? amount.abs() : most), ZERO);
  // A chart needs at least two bars, and one that is not zero.
  if (values.length < 2 || longest.eq(ZERO)) return [];
  const bars = values.map(([label, amount]) => ({
    label,
    figure: shape === "columns" ? writer.rounded(amount) : writer.amount(amount),
    share: Number(roundedQuotient(amount, longest, 6).toFixed()),
  }));
  return [{ title, shape, bars }];
}

export function largest(values: LabelledAmounts): LabelledAmounts {
  return values.toSorted(([, a], [, b]) => b.cmp(a)).slice(0, MOST_ROWS);
}

export function englishDateFormat(options: Intl.DateTimeFormatOptions): (date: string) => string {
  const { format } = new Intl.DateTimeFormat("en", { ...options, timeZone: "UTC" });
  return (date) => format(new Date(date));
}

const monthLabel = englishDateFormat({ month: "short", year: "numeric" });
const dayLabel = englishDateFormat({ month: "short", day: "numeric" });

function splitPeriod(
  from: string,
  to: string,
  next: (day: string) => string,
  label: (span: Omit<DateSpan, "label">) => string,
): DateSpan[] {
  const spans: DateSpan[] = [];
  for (let day = from; day <= to; day = next(day)) {
    const span = { from: day, to: next(day) > to ? to : addDays(next(day), -1) };
    spans.push({ ...span, label: label(span) });
  }
  return spans;
}

/** Splits a period into weeks, months, quarters or years: the shortest unit that fits in a chart. */
function spansOf(from: string, to: string): DateSpan[] {
  if (to < addDays(from, DAYS_SHOWN_BY_WEEK)) {
    const label = (week: Omit<DateSpan, "label">): string =>
      [...new Set([week.from, week.to])].map(dayLabel).join(" – ");
    return splitPeriod(from, to, (day) => addDays(day, 7), label);
  }
  const inMonths = (months: number, label: (day: string) => string): DateSpan[] =>
    splitPeriod(
      from,
      to,
      (day) => firstOfMonth(day, { every: months, ahead: 1 }),
      (span) => label(span.from),
    );
  const quarterLabel = (day: string): string => `Q${Math.ceil(Number(day.slice(5, 7)) / 3)} ${yearOf(day)}`;
  const finer = [inMonths(1, monthLabel), inMonths(3, quarterLabel)];
  return finer.find(({ length }) => length <= MOST_COLUMNS) ?? inMonths(12, (day) => day.slice(0, 4));
}

/** A period of several years is narrowed to the days from its first entry to its last. */
export function spansFor(period: { from: string | null; to: string }, days: readonly string[]): DateSpan[] {
  const { from, to } = period;
  if (from && yearOf(to) - yearOf(from) <= 1) return spansOf(from, to);
  const sorted = days.toSorted();
  return spansOf(sorted[0] ?? to, sorted.at(-1) ?? to);
}

/** Columns of `bookedTotals`. */
export const [NET, VAT] = [0, 1];

/** The totals and charts of one currency's documents, for the summary page. */
export class SalesSummary {
  readonly total = new ColumnSums();
  private count = 0;
  private readonly byDay = sumsByKey();
  private readonly byBuyer = sumsByKey();

  constructor(
    private readonly source: ReportSource,
    readonly writer: AmountWriter,
  ) {}

  add(
    { issueDate, buyer }: { issueDate: string; buyer: Pick<Party, "name"> },
    totals: readonly Decimal[],
  ): void {
    this.count += 1;
    for (const sums of [this.total, this.byDay.of(issueDate), this.byBuyer.of(buyer.name)]) sums.add(totals);
  }

  overTime(title: string, column: number): Chart[] {
    const days = [...this.byDay];
    const values = spansFor(this.source.scope, [...this.byDay.keys()]).map(({ from, to, label }) => {
      const within = days.filter(([day]) => from <= day && day <= to);
      return [label, sum(within.map(([, sums]) => sums.at(column)))] as const;
    });
    return chartOf(`${title}, ${this.writer.currency}`, "columns", values, this.writer);
  }

  panel(): SummaryPanel {
    const { writer, total } = this;
    const buyers = largest([...this.byBuyer].map(([name, sums]) => [name, sums.at(NET)]));
    return {
      figures: [
        { label: "Documents", figure: this.source.format.decimal(String(this.count)) },
        ...["Net sales", "VAT", "Total"].map((label, column) => ({
          label,
          figure: writer.money(total.at(column)),
        })),
      ],
      charts: [
        ...this.overTime("Net sales", NET),
        ...chartOf(`Largest customers by net sales, ${writer.currency}`, "rows", buyers, writer),
      ],
    };
  }
}
