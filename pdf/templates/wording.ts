import type { Address } from "@/lib/core/document/party";
import { hasRate, type Vat, type VatCategory } from "@/lib/core/document/vat";
import { type Formatter, formatterFor } from "@/lib/core/i18n/format";
import { fillLabel, labelsFor } from "@/lib/core/i18n/labels";
import { type Language, languageOf } from "@/lib/core/i18n/languages";
import { postalLines } from "@/lib/core/i18n/postal-lines";
import type { Labels, Term } from "@/lib/core/i18n/translation";
import { isUnit } from "@/lib/core/i18n/units";
import { unprintableIn } from "../engine/fonts/fallback";
import { isolated } from "../engine/text/characters";

/** ISO 4217's code for none, for wording that names no amount. */
const NO_CURRENCY = "XXX";

/** An invoice's words, in its one or two languages, and its figures, in its first locale. */
export class Wording {
  readonly language: Language;
  readonly isMirrored: boolean;
  private readonly languages: Language[];
  private readonly format: Formatter;
  private readonly currency: string;
  /** IGIC or IPSI, where that is the only tax charged. */
  private readonly localTax: "L" | "M" | undefined;

  constructor({
    locale,
    secondLocale,
    currency = NO_CURRENCY,
    lines = [],
  }: {
    locale: string;
    secondLocale?: string;
    currency?: string;
    lines?: readonly { vat: Vat }[];
  }) {
    this.language = languageOf(locale);
    this.languages = secondLocale ? [this.language, languageOf(secondLocale)] : [this.language];
    this.isMirrored = labelsFor(locale).direction === "rtl";
    this.format = formatterFor(locale);
    this.currency = currency;
    const [tax, another] = new Set(lines.map(({ vat }) => vat.category).filter(hasRate));
    this.localTax = tax === "S" || another ? undefined : tax;
  }

  /** A text in each language, once if they agree. */
  each(pick: (labels: Labels, language: Language) => string): string[] {
    return [...new Set(this.languages.map((language) => pick(labelsFor(language), language)))];
  }

  inEach(term: Term, values: Record<string, string | number> = {}): string[] {
    const tax = term === "vatId" ? undefined : this.localTax;
    return this.each(({ terms, vatCategories }) =>
      fillLabel(tax ? terms[term].replace(terms.vat, vatCategories[tax]) : terms[term], values),
    );
  }

  /** On one line. */
  term(term: Term, values: Record<string, string | number> = {}): string {
    return this.inEach(term, values).join(" / ");
  }

  /** On a line for each language. */
  stacked(term: Term): string {
    return this.inEach(term).join("\n");
  }

  unit(code: string): string {
    if (!isUnit(code)) return code;
    const names = this.each(({ units }) => units[code]);
    // Or the full stop of an abbreviation would go to the wrong side.
    return names.map((name, index) => (this.isMirrored && index > 0 ? isolated(name) : name)).join(" / ");
  }

  /** The rate, or the category's code where there is none. The VAT breakdown explains the codes. */
  vat(category: VatCategory, rate: string = "0"): string {
    if (category === "S" || category === "Z") return this.percent(rate);
    return hasRate(category)
      ? `${labelsFor(this.language).vatCategories[category]} ${this.percent(rate)}`
      : category;
  }

  address(address: Address): string[] {
    const country = this.each((_, language) => formatterFor(language).country(address.country));
    return [...postalLines(address), country.join(" / ")];
  }

  money(amount: string, currency: string = this.currency): string {
    return printableOr(
      this.format.money(amount, currency),
      () => `${this.format.amount(amount, currency)} ${currency}`,
    );
  }

  amount(amount: string): string {
    return this.format.amount(amount, this.currency);
  }

  decimal(value: string): string {
    return this.format.decimal(value);
  }

  percent(rate: string): string {
    return this.format.percent(rate);
  }

  date(isoDate: string): string {
    return printableOr(this.format.date(isoDate), () => isoDate);
  }
}

/** A locale may write its currency or its dates in a script that we have no font for. */
function printableOr(text: string, fallback: () => string): string {
  return unprintableIn(text).length === 0 ? text : fallback();
}

/** How an amount that is taken off is shown. */
export function negated(amount: string): string {
  return amount.startsWith("-") ? amount.slice(1) : `-${amount}`;
}

export function isZero(amount: string): boolean {
  return !/[1-9]/.test(amount);
}
