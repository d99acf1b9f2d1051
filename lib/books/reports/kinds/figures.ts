import { type Decimal, ZERO } from "@/lib/core/document/decimal";
import type { VatBreakdownRow } from "@/lib/core/document/totals";
import { hasRate } from "@/lib/core/document/vat";
import { en } from "@/lib/core/i18n/translations/en";
import type { BookletRow } from "@/pdf/report/booklet";
import type { ReportSource } from "./source";

/** The sums of some columns of amounts, all in one currency. */
export class ColumnSums {
  private amounts: Decimal[] = [];

  add(amounts: readonly Decimal[]): void {
    this.amounts = amounts.map((amount, column) => amount.plus(this.at(column)));
  }

  at(column: number): Decimal {
    return this.amounts[column] ?? ZERO;
  }

  get all(): readonly Decimal[] {
    return this.amounts;
  }
}

export const collator = new Intl.Collator("en", { numeric: true });

/** A map whose `of` creates and keeps a value for a missing key. */
export class DefaultMap<Value> extends Map<string, Value> {
  constructor(private readonly create: (key: string) => Value) {
    super();
  }

  of(key: string): Value {
    const value = this.get(key) ?? this.create(key);
    this.set(key, value);
    return value;
  }

  /** In the order of the alphabet, with `first` before the rest. */
  sorted(first?: string): [key: string, value: Value][] {
    return [...this].sort(([a], [b]) => Number(b === first) - Number(a === first) || collator.compare(a, b));
  }
}

export function sumsByKey(): DefaultMap<ColumnSums> {
  return new DefaultMap(() => new ColumnSums());
}

/** Writes the amounts of one currency. */
export class AmountWriter {
  constructor(
    private readonly source: Pick<ReportSource, "format">,
    readonly currency: string,
  ) {}

  amount(amount: Decimal): string {
    return this.source.format.amount(amount.toFixed(), this.currency);
  }

  /** With the currency's code, since several may share a symbol. */
  money(amount: Decimal): string {
    return `${this.amount(amount)} ${this.currency}`;
  }

  /** Without its decimals, for a chart. */
  rounded(amount: Decimal): string {
    return this.source.format.decimal(amount.toFixed(0));
  }

  row(labels: readonly string[], amounts: readonly Decimal[], role?: BookletRow["role"]): BookletRow {
    return { cells: labels.concat(amounts.map((amount) => this.amount(amount))), role };
  }
}

export function groupRow(title: string): BookletRow {
  return { cells: [title], role: "group" };
}

export function rateName({ format }: ReportSource, { category, rate }: VatBreakdownRow): string {
  const name = category === "S" ? "VAT" : en.vatCategories[category];
  return `${name}${hasRate(category) ? ` ${format.percent(rate)}` : ""} (${category})`;
}
