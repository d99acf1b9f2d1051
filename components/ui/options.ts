import { COUNTRIES, CURRENCIES } from "@/lib/core/document/currency";
import { LANGUAGES } from "@/lib/core/i18n/languages";
import { en } from "@/lib/core/i18n/translations/en";

export interface SelectOption {
  value: string;
  label: string;
}

/** A list whose names come from `Intl`, and so may differ between the server and the browser. */
export interface NamedList {
  values(): readonly string[];
  nameOf(value: string): string;
}

function displayName(type: Intl.DisplayNamesType): NamedList["nameOf"] {
  const names = new Intl.DisplayNames("en", { type });
  return (code) => names.of(code) ?? code;
}

const currencyName = displayName("currency");

export const countries: NamedList = { values: () => COUNTRIES, nameOf: displayName("region") };
export const languages: NamedList = { values: () => LANGUAGES, nameOf: displayName("language") };
export const currencies: NamedList = {
  values: () => CURRENCIES,
  nameOf: (code) => `${code} · ${currencyName(code)}`,
};
export const timeZones: NamedList = {
  values: () => ["UTC", ...Intl.supportedValuesOf("timeZone")],
  nameOf: (zone) => zone.replaceAll("_", " "),
};

export const units: SelectOption[] = optionsOf(en.units);

export function optionsOf(labels: Record<string, string>): SelectOption[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}
