import type { PaymentRow } from "@/db/schema/payments";
import type { Payment } from "./schemas";

export function toPayment({
  id,
  invoiceId,
  amount,
  currency,
  date,
  note,
  reversesId,
  createdAt,
}: PaymentRow): Payment {
  return { id, invoiceId, amount, currency, date, note, reversesId, createdAt: createdAt.toISOString() };
}
