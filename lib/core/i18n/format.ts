import { currencyDecimals } from "@/lib/core/document/currency";
import { BoundedCache } from "@/lib/core/bounded-cache";

/** Writes values as a locale does. Decimals go to `Intl` as strings, which it reads exactly. */
export interface Formatter {
  /** With the currency's symbol. */
  money(amount: string, currency: string): string;
  /** With no symbol. Like `money`, it keeps any further decimals that a unit price has. */
  amount(amount: string, currency: string): string;
  decimal(value: string): string;
  percent(rate: string): string;
  date(isoDate: string): string;
  country(code: string): string;
}

const MAX_DECIMALS = 10;
const CACHED_LOCALES = 100;
const CACHED_CURRENCIES = 20;

/** Austria and French Switzerland, among others, write money with other separators than plain numbers. */
function withCurrencySeparators(format: Formatter["amount"], locales: string[]): Formatter["amount"] {
  const separatorsOf = (options: Intl.NumberFormatOptions): (string | undefined)[] => {
    const parts = new Intl.NumberFormat(locales, { numberingSystem: "latn", ...options }).formatToParts(
      1234567.5,
    );
    return ["group", "decimal"].map((wanted) => parts.find(({ type }) => type === wanted)?.value);
  };
  const [plain, ofMoney] = [separatorsOf({}), separatorsOf({ style: "currency", currency: "EUR" })];
  if (plain.join("") === ofMoney.join("")) return format;
  return (amount, currency) =>
    format(amount, currency).replace(/\D/g, (mark) => ofMoney[plain.indexOf(mark)] ?? mark);
}

function createFormatter(locale: string): Formatter {
  // To Intl, plain "pt" is Brazil's, but our Portuguese labels are Portugal's.
  const wanted = locale === "pt" ? "pt-PT" : locale;
  // Without a second choice, a locale that Intl lacks would get the machine's own.
  const locales = [wanted, "en"];

  const numbers = (options: Intl.NumberFormatOptions): ((value: string) => string) => {
    const { format } = new Intl.NumberFormat(locales, {
      numberingSystem: "latn",
      signDisplay: "negative",
      maximumFractionDigits: MAX_DECIMALS,
      ...options,
    });
    return (value) => format(value as Intl.StringNumericLiteral);
  };
  const inCurrency = (options: Intl.NumberFormatOptions): Formatter["money"] => {
    const formats = new BoundedCache<(value: string) => string>(CACHED_CURRENCIES);
    return (value, currency) =>
      formats.get(currency, () =>
        numbers({ currency, minimumFractionDigits: currencyDecimals(currency), ...options }),
      )(value);
  };

  // English speakers disagree on what 03/05 means, so they get the month's name.
  const isEnglish = /^en\b/.test(new Intl.DateTimeFormat(locales).resolvedOptions().locale);
  const dates = new Intl.DateTimeFormat(locales, {
    ...(isEnglish ? { day: "numeric", month: "short" } : { day: "2-digit", month: "2-digit" }),
    year: "numeric",
    calendar: "gregory",
    numberingSystem: "latn",
    timeZone: "UTC",
  });
  const countries = new Intl.DisplayNames(locales, { type: "region" });
  const fraction = numbers({ style: "percent" });

  return {
    money: inCurrency({ style: "currency" }),
    amount: withCurrencySeparators(inCurrency({}), locales),
    decimal: numbers({}),
    percent: (rate) => fraction(`${rate}e-2`),
    date: (isoDate) => dates.format(new Date(`${isoDate}T00:00:00Z`)),
    country: (code) => countries.of(code) ?? code,
  };
}

const formatters = new BoundedCache<Formatter>(CACHED_LOCALES);

/** Digits are always 0 to 9 and the calendar Gregorian, so that any tax office can read them. */
export function formatterFor(locale: string): Formatter {
  return formatters.get(locale, () => createFormatter(locale));
}
