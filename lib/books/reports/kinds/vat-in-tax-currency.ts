import { type Decimal, decimal, ZERO } from "@/lib/core/document/decimal";
import { Money } from "@/lib/core/document/money";
import { paired } from "@/lib/core/document/net-amounts";
import { signed } from "@/lib/core/document/totals";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Chapter, Heading, Row } from "@/pdf/report/booklet";
import { groupRow, Groups, rateName, Sums, sumsByKey, Writer } from "./figures";
import type { Source } from "./source";

/** Each rate's taxable amount and VAT in the tax currency. The VAT adds up to the figure that the document states. */
function convertedRates({ invoice: { taxCurrency }, calculation: { totals } }: Snapshot): Decimal[][] {
  const amounts = totals.vatBreakdown.map(
    (row) => [decimal(row.taxableAmount), decimal(row.vatAmount)] as const,
  );
  if (!taxCurrency) return amounts.map((pair) => [...pair]);
  const convert = (amount: Decimal): Decimal =>
    new Money(taxCurrency.code).round(amount.times(taxCurrency.rate));
  const lastTaxed = Math.max(
    0,
    amounts.findLastIndex(([, vat]) => !vat.eq(ZERO)),
  );
  let [vatSoFar, convertedSoFar] = [ZERO, ZERO];
  return amounts.map(([taxable, vat], index) => {
    const before = convertedSoFar;
    vatSoFar = vatSoFar.plus(vat);
    convertedSoFar = index < lastTaxed ? convert(vatSoFar) : decimal(totals.vatTotalInTaxCurrency ?? "0");
    return [convert(taxable), convertedSoFar.minus(before)];
  });
}

/** Brings VAT into the currency that it is paid in, by each document's own exchange rate and no other way. */
export class VatInTaxCurrency {
  /** By the tax currency, and then by the document's: the VAT in each of the two. */
  private readonly sums = new Groups(sumsByKey);
  /** By the tax currency, and then by the rate: the taxable amount and the VAT. */
  private readonly rates = new Groups(sumsByKey);
  private hasConverted = false;

  constructor(private readonly source: Source) {}

  add(snapshot: Snapshot): void {
    const { type, currency, taxCurrency } = snapshot.invoice;
    const { totals } = snapshot.calculation;
    const rates = this.rates.of(taxCurrency?.code ?? currency);
    for (const [row, pair] of paired(totals.vatBreakdown, convertedRates(snapshot)))
      rates.of(rateName(this.source, row)).add(pair.map((amount) => signed(type, amount.toFixed())));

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
    return [{ title: "VAT in the tax currency", headings, rows }, this.byRate()];
  }

  private byRate(): Chapter {
    const rows = this.rates.sorted(this.source.organization.currency).flatMap(([currency, rates]) => {
      const writer = new Writer(this.source, currency);
      return [groupRow(currency), ...rates.sorted().map(([name, sums]) => writer.row([name], sums.all))];
    });
    const headings: Heading[] = [
      { label: "Rate and category", holds: "text" },
      { label: "Taxable amount" },
      { label: "VAT" },
    ];
    return { title: "Each rate in the tax currency", headings, rows };
  }

  notes(): string[] {
    return this.hasConverted
      ? [
          "Amounts are converted by each document’s own exchange rate. One that has none stays in its currency.",
        ]
      : [];
  }
}
