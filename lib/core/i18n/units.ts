/** The UN/ECE Recommendation 20 codes that have labels. Any other code is printed as it is. */
const UNITS = [
  "C62",
  "H87",
  "SET",
  "MIN",
  "HUR",
  "DAY",
  "WEE",
  "MON",
  "ANN",
  "GRM",
  "KGM",
  "TNE",
  "MTR",
  "KMT",
  "MTK",
  "MTQ",
  "LTR",
  "KWH",
] as const;

export type Unit = (typeof UNITS)[number];

/** The international symbols, which most languages use as they are. */
export const METRIC_SYMBOLS = {
  GRM: "g",
  KGM: "kg",
  TNE: "t",
  MTR: "m",
  KMT: "km",
  MTK: "m²",
  MTQ: "m³",
  LTR: "l",
  KWH: "kWh",
};

export function isUnit(code: string): code is Unit {
  return UNITS.some((unit) => unit === code);
}
