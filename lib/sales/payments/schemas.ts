import { z } from "zod";
import { dateField, decimalField, optional, text } from "@/lib/core/document/fields";
import { PAYMENT_STATUSES } from "@/lib/core/enums";

/** Each is null in a draft. */
export const settlementSchema = z.object({
  paymentStatus: z.enum(PAYMENT_STATUSES).nullable(),
  balance: z
    .string()
    .nullable()
    .meta({ description: "What the buyer owes. Below zero, it is owed to them." }),
  paidAmount: z.string().nullable(),
  creditedAmount: z.string().nullable(),
  creditedInvoiceId: z
    .string()
    .nullable()
    .meta({ description: "The invoice that a credit note is applied to" }),
});

export const newPaymentSchema = z.strictObject({
  amount: decimalField.meta({ description: "In the invoice's currency. Below zero, it is a refund." }),
  date: optional(dateField).meta({ description: "Left out, it is the organization's today" }),
  note: optional(text(500)),
});

export const reversalSchema = newPaymentSchema.pick({ note: true });

export const paymentRecordSchema = z.object({
  id: z.string(),
  invoiceId: z.string(),
  amount: z.string(),
  currency: z.string(),
  date: z.iso.date(),
  note: z.string().nullable(),
  reversesId: z.string().nullable().meta({ description: "The mistaken payment that this one cancels" }),
  createdAt: z.iso.datetime(),
});

export const recordedPaymentSchema = paymentRecordSchema.extend({
  cautions: z.array(z.object({ path: z.string(), message: z.string() })).meta({
    description: "What looks like a slip. The payment is recorded all the same, and can be reversed.",
  }),
});

const tallySchema = z.object({ amount: z.string(), count: z.int() });

export const overviewFiguresSchema = z.object({
  today: z.iso.date(),
  currencies: z.array(
    z.object({
      currency: z.string(),
      outstanding: tallySchema.meta({ description: "Balances above zero, overdue ones included" }),
      overdue: tallySchema,
      refundable: tallySchema.meta({ description: "Balances below zero, as a positive amount" }),
      paid: z.string().meta({ description: "All payments, less refunds" }),
      months: z
        .array(z.object({ month: z.string(), revenue: z.string(), paid: z.string() }))
        .meta({ description: "Oldest first, without empty months. Revenue is net of VAT and credit notes." }),
    }),
  ),
});

export type Settlement = z.output<typeof settlementSchema>;
export type NewPayment = z.output<typeof newPaymentSchema>;
export type Reversal = z.output<typeof reversalSchema>;
export type Payment = z.output<typeof paymentRecordSchema>;
export type RecordedPayment = z.output<typeof recordedPaymentSchema>;
export type OverviewFigures = z.output<typeof overviewFiguresSchema>;
