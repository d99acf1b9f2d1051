import { type Decimal, decimal, sum, ZERO } from "@/lib/document/decimal";
import type { Totals } from "@/lib/document/totals";
import { groupByVat, type VatGroup } from "@/lib/document/vat-groups";

export function totalOf(
  documents: Totals[],
  figure: "grossTotal" | "vatTotal" | "roundingAmount" | "amountDue",
): Decimal {
  return sum(documents.map((totals) => decimal(totals[figure])));
}

/** Each VAT group of the documents, added up with its VAT, less the same of the `deducted` ones. */
export function grossByVat(documents: Totals[], deducted: Totals[] = []): Map<string, VatGroup> {
  const parts = (list: Totals[], sign: "1" | "-1"): Parameters<typeof groupByVat>[0] =>
    list
      .flatMap(({ vatBreakdown }) => vatBreakdown)
      .map((row) => ({ vat: row, amount: decimal(row.taxableAmount).plus(row.vatAmount).times(sign) }));
  return groupByVat([...parts(documents, "1"), ...parts(deducted, "-1")]);
}

/** The VAT groups in which something is still to be credited. */
export function remainingGroups(invoice: Totals, credits: Totals[]): VatGroup[] {
  return [...grossByVat([invoice], credits).values()].filter(({ total }) => !total.eq(ZERO));
}
