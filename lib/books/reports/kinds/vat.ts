import { type Decimal, decimal, ZERO } from "@/lib/core/document/decimal";
import { Money, signed } from "@/lib/core/document/money";
import { paired } from "@/lib/core/document/net-amounts";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { fullVatId, isIntraEuBusiness } from "@/lib/core/document/vat-id";
import { formatterFor } from "@/lib/core/i18n/format";
import type { Chapter, ColumnHeading, SummaryPanel, BookletRow } from "@/pdf/report/booklet";
import { chartOf, largest, NET, SalesSummary, VAT } from "./charts";
import { AmountWriter, ColumnSums, DefaultMap, groupRow, rateName, sumsByKey } from "./figures";
import {
  bookedTotals,
  COUNTING_RULES,
  NO_DOCUMENTS,
  type ReportContent,
  type ReportSource,
  snapshotsOf,
} from "./source";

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

/** Converts VAT to the currency that it is paid in, using only each document's own exchange rate. */
class VatInTaxCurrency {
  /** By the tax currency, and then by the document's: the VAT in each of the two. */
  private readonly sums = new DefaultMap(sumsByKey);
  /** By the tax currency, and then by the rate: the taxable amount and the VAT. */
  private readonly rates = new DefaultMap(sumsByKey);
  private hasConverted = false;

  constructor(private readonly source: ReportSource) {}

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
      .flatMap(([taxCurrency, byCurrency]): BookletRow[] => {
        const writer = new AmountWriter(source, taxCurrency);
        const total = new ColumnSums();
        const each = byCurrency.sorted(taxCurrency).map(([currency, sums]) => {
          total.add([sums.at(1)]);
          return writer.row(
            [`Documents in ${currency}`, new AmountWriter(source, currency).money(sums.at(0))],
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
      const writer = new AmountWriter(this.source, currency);
      return [groupRow(currency), ...rates.sorted().map(([name, sums]) => writer.row([name], sums.all))];
    });
    const headings: ColumnHeading[] = [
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

const AMOUNTS: ColumnHeading[] = [{ label: "Taxable amount" }, { label: "VAT" }, { label: "Total" }];

/** One currency's VAT, summed for each of the report's tables. */
class CurrencyVat {
  readonly sales: SalesSummary;
  private readonly byRate = sumsByKey();
  private readonly byCountry = new DefaultMap(sumsByKey);
  private readonly byVatId = sumsByKey();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly source: ReportSource,
    readonly writer: AmountWriter,
  ) {
    this.sales = new SalesSummary(source, writer);
  }

  add({ invoice, calculation: { totals } }: Snapshot): void {
    const { type, seller, buyer } = invoice;
    const country = formatterFor("en").country(buyer.address.country);
    this.sales.add(invoice, bookedTotals(type, totals));
    for (const row of totals.vatBreakdown) {
      const [taxable, vat] = [signed(type, row.taxableAmount), signed(type, row.vatAmount)];
      for (const rates of [this.byRate, this.byCountry.of(country)])
        rates.of(rateName(this.source, row)).add([taxable, vat, taxable.plus(vat)]);

      const isGoods = row.category === "K";
      if (!isGoods && !(row.category === "AE" && isIntraEuBusiness(seller, buyer))) continue;
      const vatId = fullVatId(buyer.vatId, buyer.address.country) ?? "";
      this.byVatId.of(vatId).add(isGoods ? [taxable, ZERO, taxable] : [ZERO, taxable, taxable]);
      this.names.set(vatId, buyer.name);
    }
  }

  panel(): SummaryPanel {
    const { writer, sales } = this;
    const rates = largest([...this.byRate].map(([name, sums]) => [name, sums.at(NET)]));
    return {
      figures: [
        { label: "Taxable amount", figure: writer.money(sales.total.at(NET)) },
        { label: "Of which intra-EU", figure: writer.money(this.intraEuTotal().at(2)) },
        { label: "VAT", figure: writer.money(sales.total.at(VAT)) },
      ],
      charts: [
        ...sales.overTime("VAT", VAT),
        ...chartOf(`Main rates by taxable amount, ${writer.currency}`, "rows", rates, writer),
      ],
    };
  }

  rateRows(): BookletRow[] {
    const rows = this.byRate.sorted().map(([name, sums]) => this.writer.row([name], sums.all));
    return [...rows, this.totalRow([], this.sales.total)];
  }

  countryRows(): BookletRow[] {
    const rows = this.byCountry.sorted().flatMap(([country, rates]) => {
      const subtotal = new ColumnSums();
      const each = rates.sorted().map(([name, sums]) => {
        subtotal.add(sums.all);
        return this.writer.row([country, name], sums.all);
      });
      return rates.size > 1
        ? [...each, this.writer.row([country, "All rates"], subtotal.all, "subtotal")]
        : each;
    });
    return [
      ...rows,
      this.writer.row([`Total in ${this.writer.currency}`, ""], this.sales.total.all, "total"),
    ];
  }

  intraEuRows(): BookletRow[] {
    const rows = this.byVatId
      .sorted()
      .map(([vatId, sums]) => this.writer.row([vatId, this.names.get(vatId) ?? ""], sums.all));
    return rows.length > 0 ? [...rows, this.totalRow([""], this.intraEuTotal())] : [];
  }

  private intraEuTotal(): ColumnSums {
    const total = new ColumnSums();
    for (const sums of this.byVatId.values()) total.add(sums.all);
    return total;
  }

  private totalRow(before: string[], sums: ColumnSums): BookletRow {
    return this.writer.row([...before, `Total in ${this.writer.currency}`], sums.all, "total");
  }
}

function chapterOf(
  title: string,
  headings: ColumnHeading[],
  books: CurrencyVat[],
  rowsOf: (book: CurrencyVat) => BookletRow[],
): Chapter[] {
  const rows = books.flatMap((book) => {
    const own = rowsOf(book);
    return books.length > 1 && own.length > 0 ? [groupRow(book.writer.currency), ...own] : own;
  });
  return rows.length > 0 ? [{ title, headings, rows }] : [];
}

export async function composeVatReport(source: ReportSource): Promise<ReportContent> {
  const byCurrency = new DefaultMap(
    (currency) => new CurrencyVat(source, new AmountWriter(source, currency)),
  );
  const converted = new VatInTaxCurrency(source);
  for await (const snapshot of snapshotsOf(source)) {
    byCurrency.of(snapshot.invoice.currency).add(snapshot);
    converted.add(snapshot);
  }

  const books = byCurrency.sorted(source.organization.currency).map(([, book]) => book);
  const rate: ColumnHeading = { label: "Rate and category", holds: "text" };
  const country: ColumnHeading = { label: "Customer’s country", holds: "text" };
  const intraEu: ColumnHeading[] = [
    { label: "VAT number", holds: "code" },
    { label: "Customer", holds: "text" },
    ...["Goods (K)", "Services (AE)", "Total"].map((label) => ({ label })),
  ];
  return {
    summary: {
      panels: books.map((book) => book.panel()),
      notes: books.length > 0 ? [COUNTING_RULES, ...converted.notes()] : [NO_DOCUMENTS],
    },
    chapters: [
      ...chapterOf("By rate and category", [rate, ...AMOUNTS], books, (book) => book.rateRows()),
      ...converted.chapters(),
      ...chapterOf("By country", [country, rate, ...AMOUNTS], books, (book) => book.countryRows()),
      ...chapterOf("Intra-EU sales by VAT number", intraEu, books, (book) => book.intraEuRows()),
    ],
  };
}
