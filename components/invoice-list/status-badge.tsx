import type { ReactNode } from "react";
import type { InvoiceSummary } from "@/lib/sales/invoices/schemas";
import type { PaymentStatus } from "@/lib/core/enums";
import { Badge, type Tone } from "../ui/badge";

export const PAYMENT_STATUS_NAMES: Record<PaymentStatus, string> = {
  open: "Open",
  partly_paid: "Partly paid",
  overdue: "Overdue",
  paid: "Paid",
  credited: "Credited",
  overpaid: "Overpaid",
  refund_due: "Refund due",
  applied: "Applied",
};

export const PAYMENT_STATUS_TONES: Record<PaymentStatus, Tone> = {
  open: "accent",
  partly_paid: "accent",
  overdue: "danger",
  paid: "good",
  credited: "neutral",
  overpaid: "warning",
  refund_due: "warning",
  applied: "neutral",
};

export function StatusBadge({ paymentStatus }: Pick<InvoiceSummary, "paymentStatus">): ReactNode {
  if (paymentStatus === null) return <Badge>Draft</Badge>;
  return <Badge tone={PAYMENT_STATUS_TONES[paymentStatus]}>{PAYMENT_STATUS_NAMES[paymentStatus]}</Badge>;
}
