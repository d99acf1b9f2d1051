// VAT categories and the schema of a rate. VAT is calculated and rounded by `roundVat` in calculate.ts.
import { z } from "zod";
import { decimal, HUNDRED, ZERO } from "./decimal";
import { decimalField, optional, text, withDefault } from "./fields";

/** The VAT categories of EN 16931. */
export const VAT_CATEGORIES = ["S", "Z", "E", "AE", "K", "G", "O", "L", "M"] as const;

export type VatCategory = (typeof VAT_CATEGORIES)[number];

/** Standard-rated supplies, and the Canary Islands' IGIC and Ceuta and Melilla's IPSI. */
export function hasRate(category: VatCategory): category is "S" | "L" | "M" {
  return category === "S" || category === "L" || category === "M";
}

function rateFault(category: VatCategory, rate: string | undefined): string | undefined {
  if (rate === undefined) return hasRate(category) ? `Category ${category} needs a rate.` : undefined;
  const value = decimal(rate);
  if (!hasRate(category)) return value.eq(ZERO) ? undefined : `Category ${category} has no rate above zero.`;
  if (value.lt(ZERO) || value.gt(HUNDRED)) return "A rate must be between 0 and 100.";
  if (category === "S" && value.eq(ZERO)) return "For a rate of zero, choose category Z, E, AE, K, G or O.";
  return undefined;
}

export const vatSchema = z
  .strictObject({
    category: withDefault(z.enum(VAT_CATEGORIES), "S"),
    rate: optional(decimalField),
    exemptionReason: optional(text(2000)),
  })
  .superRefine(({ category, rate }, context) => {
    const message = rateFault(category, rate);
    if (message) context.addIssue({ code: "custom", path: ["rate"], message });
  });

export type Vat = z.output<typeof vatSchema>;

/** The rate in its shortest spelling, so that "24" and "24.00" are one rate. */
export function rateOf(vat: Vat): string {
  return decimal(vat.rate ?? "0").toFixed();
}
