import type { z } from "zod";
import { calculate } from "@/lib/core/document/calculate";
import { invoiceSchema, lineSchema } from "@/lib/core/document/invoice";
import type { Totals } from "@/lib/core/document/totals";
import { ArveError } from "@/lib/core/errors";
import type { DraftValues } from "./draft-values";

interface LiveTotals {
  /** Undefined for a line that cannot be priced yet. */
  lineAmounts: (string | undefined)[];
  totals?: Totals;
  /** Why the figures are missing, or are incomplete. */
  caveat?: string;
}

const pricedLineSchema = lineSchema.omit({ description: true, detail: true, unit: true }).strip();
const { shape } = invoiceSchema;

/** The browser does not know the invoice's other credit notes. */
function creditCaveat({ type, precedingInvoice }: DraftValues): string | undefined {
  if (type !== "credit_note" || !precedingInvoice?.number) return undefined;
  return "Rounding is adjusted so that the credit notes add up to the invoice. The preview has the final figures.";
}

/** Adds up as much as has been typed, with the very arithmetic that the server uses. */
export function liveTotals(values: DraftValues): LiveTotals {
  let leftOut = false;
  function usable<Value>(schema: z.ZodType<Value>, typed: unknown, counts = true): Value | undefined {
    const { data, success } = schema.safeParse(typed);
    if (!success && counts) leftOut = true;
    return data;
  }
  const lines = values.lines.map((line) => usable(pricedLineSchema, line, line.unitPrice !== ""));
  const adjustments = (kind: "allowances" | "charges"): DraftValues["allowances"] =>
    values[kind].flatMap((adjustment) => usable(shape[kind], [adjustment]) ?? []);

  try {
    const calculation = calculate({
      currency: values.currency,
      pricesIncludeVat: values.pricesIncludeVat,
      lines: lines.filter((line) => line !== undefined),
      allowances: adjustments("allowances"),
      charges: adjustments("charges"),
      taxCurrency: usable(shape.taxCurrency, values.taxCurrency, false),
      prepaidAmount: usable(shape.prepaidAmount, values.prepaidAmount),
      roundTo: usable(shape.roundTo, values.roundTo),
      roundingAmount: usable(shape.roundingAmount, values.roundingAmount),
    });
    let next = 0;
    return {
      lineAmounts: lines.map((line) => line && calculation.lines[next++]?.amount),
      totals: calculation.totals,
      caveat: leftOut ? "What is unfinished is not counted yet." : creditCaveat(values),
    };
  } catch (error) {
    if (!(error instanceof ArveError)) throw error;
    return { lineAmounts: [], caveat: error.fields[0]?.message ?? error.message };
  }
}
