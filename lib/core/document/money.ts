import { fieldError } from "@/lib/core/errors";
import { currencyDecimals } from "./currency";
import { type Decimal, decimal, HUNDRED, round, roundedQuotient } from "./decimal";
import type { DocumentType } from "./invoice";

/** Arithmetic that ends in whole minor units of one currency. */
export class Money {
  constructor(
    readonly currency: string,
    readonly decimals: number = currencyDecimals(currency),
  ) {}

  /** Reads an amount that the user gave. Too many decimals are refused, since rounding would silently change it. */
  stated(value: string, path: string): Decimal {
    const amount = decimal(value);
    if (this.round(amount).eq(amount)) return amount;
    const limit = this.decimals === 0 ? "no decimals" : `at most ${this.decimals} decimals`;
    throw fieldError(path, `An amount in ${this.currency} has ${limit}.`);
  }

  round(value: Decimal): Decimal {
    return round(value, this.decimals);
  }

  divide(dividend: Decimal, divisor: Decimal): Decimal {
    return roundedQuotient(dividend, divisor, this.decimals);
  }

  percentOf(base: Decimal, percent: string): Decimal {
    return this.divide(base.times(percent), HUNDRED);
  }

  write(amount: Decimal): string {
    return amount.toFixed(this.decimals);
  }
}

/** A credit note states positive amounts, and counts as negative in any sum over documents. */
export function signed(type: DocumentType, amount: string): Decimal {
  return type === "credit_note" ? decimal(amount).neg() : decimal(amount);
}
