import { z } from "zod";
import { decimal } from "./decimal";
import { currencyField, dateField, localeField, optional } from "./fields";
import { type Invoice, invoiceSchema, type LineAdjustment } from "./invoice";
import { Money } from "./money";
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

/** Writes each stated amount with its currency's decimals. `calculate` has refused any that has more. */
export function padAmounts(draft: Draft): Draft {
  const money = new Money(draft.currency);
  const pad = (amount: string | undefined): string | undefined => amount && money.write(decimal(amount));
  const padAll = <Adjustment extends LineAdjustment>(adjustments: Adjustment[]): Adjustment[] =>
    adjustments.map((adjustment) => ({ ...adjustment, amount: pad(adjustment.amount) }));
  return {
    ...draft,
    lines: draft.lines.map((line) => ({
      ...line,
      allowances: padAll(line.allowances),
      charges: padAll(line.charges),
    })),
    allowances: padAll(draft.allowances),
    charges: padAll(draft.charges),
    prepaidAmount: pad(draft.prepaidAmount),
    roundTo: pad(draft.roundTo),
    roundingAmount: pad(draft.roundingAmount),
  };
}
