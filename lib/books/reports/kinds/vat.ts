import { ZERO } from "@/lib/core/document/decimal";
import { signed } from "@/lib/core/document/totals";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { fullVatId, isIntraEuBusiness } from "@/lib/core/document/vat-id";
import { formatterFor } from "@/lib/core/i18n/format";
import type { Chapter, Heading, Panel, Row } from "@/pdf/report/booklet";
import { chartOf, largest } from "./charts";
import { groupRow, Groups, rateName, Sums, sumsByKey, Writer } from "./figures";
import { NET, Sales, VAT } from "./sales";
import { bookedTotals, type Content, COUNTING_RULES, NO_DOCUMENTS, snapshotsOf, type Source } from "./source";
import { VatInTaxCurrency } from "./vat-in-tax-currency";

const AMOUNTS: Heading[] = [{ label: "Taxable amount" }, { label: "VAT" }, { label: "Total" }];

/** One currency's VAT. Each `Sums` has the columns of its table. */
class Book {
  readonly sales: Sales;
  private readonly byRate = sumsByKey();
  private readonly byCountry = new Groups(sumsByKey);
  private readonly byVatId = sumsByKey();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly source: Source,
    readonly writer: Writer,
  ) {
    this.sales = new Sales(source, writer);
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

  panel(): Panel {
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

  rateRows(): Row[] {
    const rows = this.byRate.sorted().map(([name, sums]) => this.writer.row([name], sums.all));
    return [...rows, this.totalRow([], this.sales.total)];
  }

  countryRows(): Row[] {
    const rows = this.byCountry.sorted().flatMap(([country, rates]) => {
      const subtotal = new Sums();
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

  intraEuRows(): Row[] {
    const rows = this.byVatId
      .sorted()
      .map(([vatId, sums]) => this.writer.row([vatId, this.names.get(vatId) ?? ""], sums.all));
    return rows.length > 0 ? [...rows, this.totalRow([""], this.intraEuTotal())] : [];
  }

  private intraEuTotal(): Sums {
    const total = new Sums();
    for (const sums of this.byVatId.values()) total.add(sums.all);
    return total;
  }

  private totalRow(before: string[], sums: Sums): Row {
    return this.writer.row([...before, `Total in ${this.writer.currency}`], sums.all, "total");
  }
}

function chapterOf(
  title: string,
  headings: Heading[],
  books: Book[],
  rowsOf: (book: Book) => Row[],
): Chapter[] {
  const rows = books.flatMap((book) => {
    const own = rowsOf(book);
    return books.length > 1 && own.length > 0 ? [groupRow(book.writer.currency), ...own] : own;
  });
  return rows.length > 0 ? [{ title, headings, rows }] : [];
}

export async function vat(source: Source): Promise<Content> {
  const byCurrency = new Groups((currency) => new Book(source, new Writer(source, currency)));
  const converted = new VatInTaxCurrency(source);
  for await (const snapshot of snapshotsOf(source)) {
    byCurrency.of(snapshot.invoice.currency).add(snapshot);
    converted.add(snapshot);
  }

  const books = byCurrency.sorted(source.organization.currency).map(([, book]) => book);
  const rate: Heading = { label: "Rate and category", holds: "text" };
  const country: Heading = { label: "Customer’s country", holds: "text" };
  const intraEu: Heading[] = [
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
