import type { Party } from "@/lib/core/document/party";
import { type Decimal, sum } from "@/lib/core/document/decimal";
import type { Chart, Panel } from "@/pdf/report/booklet";
import { chartOf, largest, spansFor } from "./charts";
import { Sums, sumsByKey, type Writer } from "./figures";
import type { Source } from "./source";

/** Columns of `bookedTotals`. */
export const [NET, VAT] = [0, 1];

/** What the summary says of one currency's documents. */
export class Sales {
  readonly total = new Sums();
  private count = 0;
  private readonly byDay = sumsByKey();
  private readonly byBuyer = sumsByKey();

  constructor(
    private readonly source: Source,
    readonly writer: Writer,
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
    const values = spansFor(this.source.subject, [...this.byDay.keys()]).map(({ from, to, label }) => {
      const within = days.filter(([day]) => from <= day && day <= to);
      return [label, sum(within.map(([, sums]) => sums.at(column)))] as const;
    });
    return chartOf(`${title}, ${this.writer.currency}`, "columns", values, this.writer);
  }

  panel(): Panel {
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
