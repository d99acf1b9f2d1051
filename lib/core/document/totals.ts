import { z } from "zod";
import { VAT_CATEGORIES } from "./vat";

const amount = z.string().meta({ description: "A decimal with the currency's ISO 4217 decimals" });

const vatBreakdownRowSchema = z.object({
  category: z.enum(VAT_CATEGORIES),
  rate: z.string(),
  taxableAmount: amount,
  vatAmount: amount,
});

export const totalsSchema = z.object({
  lineTotal: amount,
  allowanceTotal: amount,
  chargeTotal: amount,
  netTotal: amount,
  vatTotal: amount,
  grossTotal: amount,
  prepaidAmount: amount,
  roundingAmount: amount,
  amountDue: amount,
  vatTotalInTaxCurrency: amount.optional(),
  vatBreakdown: z.array(vatBreakdownRowSchema),
});

export type Totals = z.output<typeof totalsSchema>;
export type VatBreakdownRow = z.output<typeof vatBreakdownRowSchema>;

export interface LineAmounts {
  /** Quantity times price, before the line's allowances and charges. */
  baseAmount: string;
  allowances: string[];
  charges: string[];
  amount: string;
}

/** What a document allowance or charge comes to, and the part of it in each VAT group. */
export interface AdjustmentAmounts {
  amount: string;
  shares: { category: VatBreakdownRow["category"]; rate: string; amount: string }[];
}

/**
 * Every figure of a document. Each list is in the order of the invoice's own. Where prices include
 * VAT, so do the lines, the adjustments and their three totals.
 */
export interface Calculation {
  lines: LineAmounts[];
  allowances: AdjustmentAmounts[];
  charges: AdjustmentAmounts[];
  totals: Totals;
}
