import type { VatCategory } from "@/lib/core/document/vat";
import { formatterFor } from "@/lib/core/i18n/format";
import { en } from "@/lib/core/i18n/translations/en";

// The server and the browser must write the same text, so nothing here uses formats in which their locale
// data differ.
const english = formatterFor("en");

export function formatAmount(amount: string, currency: string): string {
  return english.amount(amount, currency).replace("-", "−");
}

export function formatMoney(amount: string, currency: string): string {
  return `${formatAmount(amount, currency)}\u00a0${currency}`;
}

export function formatDate(isoDate: string): string {
  return english.date(isoDate).replace(/^(\w+) (\d+),/, "$2 $1");
}

export function formatInstant(instant: string, timeZone: string): string {
  const parts = new Intl.DateTimeFormat("en", {
    timeZone,
    dateStyle: "medium",
    timeStyle: "short",
    hourCycle: "h23",
  })
    .formatToParts(new Date(instant))
    .map(({ type, value }) => [type, value] as const);
  const { day, month, year, hour, minute } = Object.fromEntries(parts);
  return `${day} ${month} ${year}, ${hour}:${minute}`;
}

/** For a noun whose plural takes an s. */
export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatVat({ category, rate }: { category: VatCategory; rate: string }): string {
  if (category === "S") return `VAT ${rate}%`;
  return rate === "0" ? en.vatCategories[category] : `${en.vatCategories[category]} ${rate}%`;
}
