import { signed } from "@/lib/document/sign";
import type { Snapshot } from "@/lib/document/snapshot";
import type { Chapter, Row } from "@/pdf/report/booklet";
import { groupRow, Groups, Sums, sumsByKey, Writer } from "./figures";
import type { Source } from "./source";

/** Brings VAT into the currency that it is paid in, by the figure that each document states and no other way. */
export class VatInTaxCurrency {
  /** By the tax currency, and then by the document's: the VAT in each of the two. */
  private readonly sums = new Groups(sumsByKey);
  private hasConverted = false;

  constructor(private readonly source: Source) {}

  add({ invoice: { type, currency, taxCurrency }, calculation: { totals } }: Snapshot): void {
    const { vatTotal, vatTotalInTaxCurrency = vatTotal } = totals;
    this.hasConverted ||= taxCurrency !== undefined;
    const amounts = [vatTotal, vatTotalInTaxCurrency].map((amount) => signed(type, amount));
    this.sums
      .of(taxCurrency?.code ?? currency)
      .of(currency)
      .add(amounts);
  }

  chapters(): Chapter[] {
    if (!this.hasConverted) return [];
    const { source } = this;
    const rows = this.sums
      .sorted(source.organization.currency)
      .flatMap(([taxCurrency, byCurrency]): Row[] => {
        const writer = new Writer(source, taxCurrency);
        const total = new Sums();
        const each = byCurrency.sorted(taxCurrency).map(([currency, sums]) => {
          total.add([sums.at(1)]);
          return writer.row(
            [`Documents in ${currency}`, new Writer(source, currency).money(sums.at(0))],
            [sums.at(1)],
          );
        });
        return [
          groupRow(taxCurrency),
          ...each,
          writer.row([`All VAT in ${taxCurrency}`, ""], total.all, "total"),
        ];
      });
    const headings = [
      { label: "Source", holds: "text" as const },
      { label: "VAT as charged" },
      { label: "In the tax currency" },
    ];
    return [{ title: "VAT in the tax currency", headings, rows }];
  }

  notes(): string[] {
    return this.hasConverted ? ["VAT is converted by each document’s own exchange rate."] : [];
  }
}
