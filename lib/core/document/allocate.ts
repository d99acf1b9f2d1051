import { type Decimal, decimal, shift } from "./decimal";

const total = (values: bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);

function allocateUnits(amount: bigint, weights: bigint[]): bigint[] {
  // Signs are taken out first, so that negating an invoice negates each share exactly.
  if (amount < 0n) return allocateUnits(-amount, weights).map((share) => -share);
  const whole = total(weights);
  if (whole < 0n) {
    const flipped = weights.map((weight) => -weight);
    return allocateUnits(amount, flipped);
  }

  const parts = weights.map((weight) => {
    const remainder = (((amount * weight) % whole) + whole) % whole;
    return { share: (amount * weight - remainder) / whole, remainder };
  });
  const leftover = amount - total(parts.map(({ share }) => share));
  // The sort is stable, so among equal remainders the earlier part comes first.
  const byRemainder = parts.toSorted((a, b) => Math.sign(Number(b.remainder - a.remainder)));
  for (const part of byRemainder.slice(0, Number(leftover))) part.share += 1n;
  return parts.map(({ share }) => share);
}

/**
 * Splits an amount in proportion to weights that do not add up to zero. The shares add up to the
 * amount: leftover minor units go to the largest remainders.
 */
export function allocate(amount: Decimal, weights: readonly Decimal[], decimals: number): Decimal[] {
  const toUnits = (value: Decimal): bigint => BigInt(shift(value, decimals).toFixed());
  return allocateUnits(toUnits(amount), weights.map(toUnits)).map((share) =>
    shift(decimal(share), -decimals),
  );
}
