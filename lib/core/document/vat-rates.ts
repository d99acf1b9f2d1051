import { decimal } from "./decimal";

/** The day from which they apply, the standard rate, and then the reduced ones. */
type Period = [from: string, ...rates: string[]];

const START = "2020-01-01";

/** The member states' rates since 2020, newest first. Regions with rates of their own are left out. */
// prettier-ignore
const RATES: Record<string, Period[]> = {
  AT: [["2026-07-01", "20", "13", "10", "4.9"], ["2022-01-01", "20", "13", "10"], ["2020-07-01", "20", "13", "10", "5"], [START, "20", "13", "10"]],
  BE: [[START, "21", "12", "6"]],
  BG: [[START, "20", "9"]],
  CY: [["2023-07-21", "19", "9", "5", "3"], [START, "19", "9", "5"]],
  CZ: [["2024-01-01", "21", "12"], [START, "21", "15", "10"]],
  DE: [["2021-01-01", "19", "7"], ["2020-07-01", "16", "5"], [START, "19", "7"]],
  DK: [[START, "25"]],
  EE: [["2025-07-01", "24", "13", "9"], ["2025-01-01", "22", "13", "9"], ["2024-01-01", "22", "9", "5"], ["2022-08-01", "20", "9", "5"], [START, "20", "9"]],
  ES: [[START, "21", "10", "4"]],
  FI: [["2026-01-01", "25.5", "13.5", "10"], ["2024-09-01", "25.5", "14", "10"], [START, "24", "14", "10"]],
  FR: [[START, "20", "10", "5.5", "2.1"]],
  GR: [[START, "24", "13", "6"]],
  HR: [[START, "25", "13", "5"]],
  HU: [[START, "27", "18", "5"]],
  IE: [["2021-03-01", "23", "13.5", "9", "4.8"], ["2020-09-01", "21", "13.5", "9", "4.8"], [START, "23", "13.5", "9", "4.8"]],
  IT: [[START, "22", "10", "5", "4"]],
  LT: [["2026-01-01", "21", "12", "5"], [START, "21", "9", "5"]],
  LU: [["2024-01-01", "17", "14", "8", "3"], ["2023-01-01", "16", "13", "7", "3"], [START, "17", "14", "8", "3"]],
  LV: [[START, "21", "12", "5"]],
  MT: [["2024-01-01", "18", "12", "7", "5"], [START, "18", "7", "5"]],
  NL: [[START, "21", "9"]],
  PL: [[START, "23", "8", "5"]],
  PT: [[START, "23", "13", "6"]],
  RO: [["2025-08-01", "21", "11"], [START, "19", "9", "5"]],
  SE: [[START, "25", "12", "6"]],
  SI: [[START, "22", "9.5", "5"]],
  SK: [["2025-01-01", "23", "19", "5"], ["2023-01-01", "20", "10", "5"], [START, "20", "10"]],
};

export function isMemberState(country: string): boolean {
  return country in RATES;
}

/** The standard rate first. These are only ever suggested, and there are none for another country or an earlier day. */
export function vatRatesOn(country: string, date: string): string[] {
  return RATES[country]?.find(([from]) => from <= date)?.slice(1) ?? [];
}

/** Every rate that a member state has had since 2020. */
export function allVatRates(country: string): string[] {
  return [...new Set(RATES[country]?.flatMap(([, ...rates]) => rates))];
}

const EVERY_RATE = new Set(["0", "8.1", "2.6", "3.8", ...Object.keys(RATES).flatMap(allVatRates)]);

/** Whether it is zero, or a rate of some member state or of Switzerland. */
export function isKnownVatRate(rate: string): boolean {
  return EVERY_RATE.has(decimal(rate).toFixed());
}
