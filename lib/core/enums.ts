// Lists of values that the database stores and that a feature's schemas also need. Add to them; never rename one.

export const LINK_PURPOSES = ["sign-in", "verify-email", "reset-password"] as const;
export type LinkPurpose = (typeof LINK_PURPOSES)[number];

export const EMAIL_KINDS = ["invoice", "reminder", "statement", "report"] as const;
export type EmailKind = (typeof EMAIL_KINDS)[number];

export const PAYMENT_STATUSES = [
  "open",
  "partly_paid",
  "overdue",
  "paid",
  "credited",
  "overpaid",
  "refund_due",
  "applied",
] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

/** The part of the status that is stored. Whether an invoice is overdue depends on the day that you ask. */
export type BalanceState = Exclude<PaymentStatus, "overdue">;

export const INTERVALS = ["week", "month", "quarter", "year"] as const;
export type Interval = (typeof INTERVALS)[number];

export const RECURRING_ACTIONS = ["draft", "issue", "send"] as const;
export type RecurringAction = (typeof RECURRING_ACTIONS)[number];

export const REPORT_KINDS = ["vat", "sales-ledger", "receivables", "statement", "bundle"] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

export const FREQUENCIES = ["monthly", "quarterly"] as const;
