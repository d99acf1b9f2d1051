import { addDays, firstOfMonth, yearOf } from "@/lib/core/calendar";
import { type Decimal, roundedQuotient, ZERO } from "@/lib/core/document/decimal";
import type { Chart } from "@/pdf/report/booklet";
import type { Writer } from "./figures";

const MOST_COLUMNS = 14;
const MOST_ROWS = 5;
const DAYS_SHOWN_BY_WEEK = 45;

type Values = readonly (readonly [label: string, amount: Decimal])[];

/** A stretch of days that gets one column. */
interface Span {
  from: string;
  to: string;
  /** In English. */
  label: string;
}

export function chartOf(title: string, shape: Chart["shape"], values: Values, writer: Writer): Chart[] {
  const longest = values.reduce((most, [, amount]) => (amount.abs().gt(most) ? amount.abs() : most), ZERO);
  // One bar compares nothing.
  if (values.length < 2 || longest.eq(ZERO)) return [];
  const bars = values.map(([label, amount]) => ({
    label,
    figure: shape === "columns" ? writer.rounded(amount) : writer.amount(amount),
    share: Number(roundedQuotient(amount, longest, 6).toFixed()),
  }));
  return [{ title, shape, bars }];
}

export function largest(values: Values): Values {
  return values.toSorted(([, a], [, b]) => b.cmp(a)).slice(0, MOST_ROWS);
}

export function inEnglish(options: Intl.DateTimeFormatOptions): (date: string) => string {
  const { format } = new Intl.DateTimeFormat("en", { ...options, timeZone: "UTC" });
  return (date) => format(new Date(date));
}

const monthLabel = inEnglish({ month: "short", year: "numeric" });
const dayLabel = inEnglish({ month: "short", day: "numeric" });

function cut(
  from: string,
  to: string,
  next: (day: string) => string,
  label: (span: Omit<Span, "label">) => string,
): Span[] {
  const spans: Span[] = [];
  for (let day = from; day <= to; day = next(day)) {
    const span = { from: day, to: next(day) > to ? to : addDays(next(day), -1) };
    spans.push({ ...span, label: label(span) });
  }
  return spans;
}

/** A period in weeks, months, quarters or years, whichever fills a chart. */
function spansOf(from: string, to: string): Span[] {
  if (to < addDays(from, DAYS_SHOWN_BY_WEEK)) {
    const label = (week: Omit<Span, "label">): string =>
      [...new Set([week.from, week.to])].map(dayLabel).join(" – ");
    return cut(from, to, (day) => addDays(day, 7), label);
  }
  const inMonths = (months: number, label: (day: string) => string): Span[] =>
    cut(
      from,
      to,
      (day) => firstOfMonth(day, { every: months, ahead: 1 }),
      (span) => label(span.from),
    );
  const quarterLabel = (day: string): string => `Q${Math.ceil(Number(day.slice(5, 7)) / 3)} ${yearOf(day)}`;
  const finer = [inMonths(1, monthLabel), inMonths(3, quarterLabel)];
  return finer.find(({ length }) => length <= MOST_COLUMNS) ?? inMonths(12, (day) => day.slice(0, 4));
}

/** A period of years is shown only as far as it has entries. */
export function spansFor(period: { from: string | null; to: string }, days: readonly string[]): Span[] {
  const { from, to } = period;
  if (from && yearOf(to) - yearOf(from) <= 1) return spansOf(from, to);
  const sorted = days.toSorted();
  return spansOf(sorted[0] ?? to, sorted.at(-1) ?? to);
}
