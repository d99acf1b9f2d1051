import { type Decimal, decimal } from "./decimal";
import type { DocumentType } from "./invoice";

/** A credit note states positive amounts, and counts as negative in any sum over documents. */
export function signed(type: DocumentType, amount: string): Decimal {
  return type === "credit_note" ? decimal(amount).neg() : decimal(amount);
}
