import { z } from "zod";
import { currencyField, dateField, localeField, optional } from "./fields";
import { type Invoice, invoiceSchema } from "./invoice";
import { partySchema } from "./party";

export const paymentTermDaysField = z.int().min(0).max(3650);

export const draftSchema = invoiceSchema.omit({ number: true, seller: true }).extend({
  issueDate: optional(dateField).meta({ description: "Left out, it is the day of finalizing" }),
  paymentTermDays: optional(paymentTermDaysField).meta({
    description:
      "In a draft with no `dueDate`, the days to pay in. Left out, it is the customer's or the organization's term.",
  }),
});

export const newDraftSchema = draftSchema.extend({
  customerId: optional(z.string().max(100)).meta({ description: "Stands for `buyer`" }),
  buyer: optional(partySchema),
  locale: optional(localeField).meta({ description: "Left out, it is the customer's or the organization's" }),
  currency: optional(currencyField).meta({
    description: "Left out, it is the customer's or the organization's",
  }),
});

/** An invoice before it is issued. The number, the seller and, if need be, the date come with issuing. */
export type Draft = Omit<Invoice, "number" | "seller" | "issueDate"> & { issueDate?: string };
export type NewDraft = z.output<typeof newDraftSchema>;
/** What a copy or a recurring invoice takes over from an invoice. */
export type InvoiceContent = NewDraft & { currency: string };
