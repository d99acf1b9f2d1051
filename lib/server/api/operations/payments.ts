import { z } from "zod";
import { creditLinkSchema, newCreditNoteSchema } from "@/lib/sales/credit-notes/schemas";
import { storedInvoiceSchema } from "@/lib/sales/invoices/schemas";
import {
  newPaymentSchema,
  paymentRecordSchema,
  recordedPaymentSchema,
  reversalSchema,
} from "@/lib/sales/payments/schemas";
import type { Operations } from "../operation";

export const paymentOperations = {
  list: {
    method: "GET",
    path: "/invoices/{id}/payments",
    summary: "List an invoice's payments and their reversals, oldest first",
    response: z.object({ data: z.array(paymentRecordSchema) }),
  },
  record: {
    method: "POST",
    path: "/invoices/{id}/payments",
    summary: "Record a payment or a refund",
    body: newPaymentSchema,
    status: 201,
    response: recordedPaymentSchema,
  },
  reverse: {
    method: "POST",
    path: "/payments/{id}/reverse",
    summary: "Cancel a mistaken payment with its opposite",
    body: reversalSchema,
    status: 201,
    response: paymentRecordSchema,
  },
} as const satisfies Operations;

export const creditNoteOperations = {
  list: {
    method: "GET",
    path: "/invoices/{id}/credit-notes",
    summary: "List an invoice's credit notes, drafts included",
    response: z.object({ data: z.array(creditLinkSchema) }),
  },
  draft: {
    method: "POST",
    path: "/invoices/{id}/credit-notes",
    summary: "Draft a credit note for all that remains of an invoice, or for a part",
    body: newCreditNoteSchema,
    status: 201,
    response: storedInvoiceSchema,
  },
} as const satisfies Operations;
