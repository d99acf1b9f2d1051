import Big from "big.js";

export type Decimal = Big;

// A constructor of our own: strict mode throws on a float, and division gives a whole number.
const Exact = Big();
Exact.strict = true;
Exact.DP = 0;
Exact.RM = Big.roundHalfUp;

export function decimal(value: string | bigint): Decimal {
  return new Exact(value.toString());
}

export const ZERO: Decimal = decimal("0");
export const HUNDRED: Decimal = decimal("100");

export function sum(values: readonly Decimal[]): Decimal {
  return values.reduce((total, value) => total.plus(value), ZERO);
}

/** Moves the decimal point to the right, or to the left when `places` is negative. */
export function shift(value: Decimal, places: number): Decimal {
  return value.times(`1e${places}`);
}

/** Rounds half away from zero. */
export function round(value: Decimal, decimals: number): Decimal {
  return value.round(decimals, Big.roundHalfUp);
}

/** Rounds the exact quotient once, so that no intermediate precision can tip a half. */
export function roundedQuotient(dividend: Decimal, divisor: Decimal, decimals: number): Decimal {
  return shift(shift(dividend, decimals).div(divisor), -decimals);
}
