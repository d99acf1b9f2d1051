import { BoundedCache } from "./bounded-cache";

export const DAY_MS = 86_400_000;

/** Making a format takes far longer than using one. */
const dateFormats = new BoundedCache<Intl.DateTimeFormat>(1000);

/** The calendar date that it is in a time zone at an instant. */
export function dateIn(timeZone: string, instant: Date): string {
  const parts = dateFormats
    .get(
      timeZone,
      () => new Intl.DateTimeFormat("en", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" }),
    )
    .formatToParts(instant)
    .map(({ type, value }) => [type, value] as const);
  const { year, month, day } = Object.fromEntries(parts);
  return `${year}-${month}-${day}`;
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

/** The first day of a date's month, or with `every: 3` of its quarter, moved `ahead` by so many of those. */
export function firstOfMonth(
  date: string,
  { every = 1, ahead = 0 }: { every?: number; ahead?: number } = {},
): string {
  const month = (Math.floor((Number(date.slice(5, 7)) - 1) / every) + ahead) * every;
  return new Date(Date.UTC(yearOf(date), month)).toISOString().slice(0, 10);
}

/** The same day so many months later, or the last day of that month if it is too short. */
export function addMonths(date: string, months: number): string {
  const sameDay = addDays(firstOfMonth(date, { ahead: months }), Number(date.slice(8)) - 1);
  const lastDay = addDays(firstOfMonth(date, { ahead: months + 1 }), -1);
  return sameDay < lastDay ? sameDay : lastDay;
}

export function yearOf(date: string): number {
  return Number(date.slice(0, 4));
}

export function isTimeZone(timeZone: string): boolean {
  try {
    dateIn(timeZone, new Date());
    return true;
  } catch {
    return false;
  }
}

// The zone of the capital, for countries whose first zone in the alphabet has another time, or that list none.
const MAIN_ZONES: Record<string, string> = {
  AU: "Australia/Sydney",
  BR: "America/Sao_Paulo",
  CA: "America/Toronto",
  CL: "America/Santiago",
  ES: "Europe/Madrid",
  GL: "America/Nuuk",
  MN: "Asia/Ulaanbaatar",
  MX: "America/Mexico_City",
  PT: "Europe/Lisbon",
  RU: "Europe/Moscow",
  UA: "Europe/Kyiv",
  US: "America/New_York",
  XK: "Europe/Belgrade",
};

/** `getTimeZones` replaced the `timeZones` getter after Node 20. */
type LocaleWithZones = Intl.Locale & { timeZones?: string[]; getTimeZones?: () => string[] | undefined };

export function likelyTimeZone(country: string): string {
  const locale: LocaleWithZones = new Intl.Locale("und", { region: country });
  return MAIN_ZONES[country] ?? (locale.getTimeZones?.() ?? locale.timeZones)?.[0] ?? "UTC";
}
