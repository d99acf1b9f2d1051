import currencyByCountry from "country-to-currency";
import currencyCodes from "currency-codes";

// Metals, units of account and test codes have no minor unit in ISO 4217, and nobody is paid in them.
const NOT_MONEY = new Set("XAG XAU XBA XBB XBC XBD XDR XPD XPT XSU XTS XUA XXX".split(" "));

const DECIMALS_BY_CURRENCY = new Map<string, number>([
  ...currencyCodes.data
    .filter(({ code }) => !NOT_MONEY.has(code))
    .map(({ code, digits }) => [code, digits] as const),
  ["XCG", 2], // The Caribbean guilder is newer than the package's list.
]);

const CURRENCY_BY_COUNTRY = new Map<string, string>(Object.entries(currencyByCountry));

export const CURRENCIES: readonly string[] = [...DECIMALS_BY_CURRENCY.keys()].sort();

/** ISO 3166-1 alpha-2, with XK for Kosovo. */
export const COUNTRIES: readonly string[] = [...CURRENCY_BY_COUNTRY.keys()].sort();

/** ISO 4217's decimals, which for HUF, IQD and others are not the ones that `Intl` shows. */
export function currencyDecimals(currency: string): number {
  const decimals = DECIMALS_BY_CURRENCY.get(currency);
  if (decimals === undefined) throw new RangeError(`Unknown currency ${currency}`);
  return decimals;
}

export function nationalCurrency(country: string): string {
  const currency = CURRENCY_BY_COUNTRY.get(country);
  if (currency === undefined) throw new RangeError(`Unknown country ${country}`);
  return currency;
}
