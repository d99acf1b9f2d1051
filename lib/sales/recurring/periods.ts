import { addDays, addMonths } from "@/lib/core/calendar";
import type { Interval } from "./schemas";

interface Rhythm {
  startDate: string;
  interval: Interval;
}

const MONTHS = { month: 1, quarter: 3, year: 12 };

/** Counted from the start each time, so the 31st comes back after a short month. No clock time is involved. */
function nthPeriod({ startDate, interval }: Rhythm, index: number): string {
  if (interval === "week") return addDays(startDate, 7 * index);
  return addMonths(startDate, MONTHS[interval] * index);
}

/** The first period that begins on this day or later. */
export function periodFrom(rhythm: Rhythm, day: string): string {
  let index = 0;
  while (nthPeriod(rhythm, index) < day) index++;
  return nthPeriod(rhythm, index);
}
