import { z } from "zod";
import { draftSchema } from "@/lib/core/document/draft";
import { decimalField, optional } from "@/lib/core/document/fields";

const { issueDate, notes, lines, allowances, charges, roundingAmount } = draftSchema.shape;

const NEED_LINES = ["allowances", "charges", "pricesIncludeVat", "roundingAmount"] as const;

export const newCreditNoteSchema = z
  .strictObject({
    issueDate,
    notes,
    amount: optional(decimalField).meta({
      description: "With VAT. It is spread over the invoice's VAT rates.",
    }),
    lines: optional(lines).meta({
      description: "With neither these nor `amount`, all that remains is credited",
    }),
    allowances: optional(allowances),
    charges: optional(charges),
    pricesIncludeVat: optional(z.boolean()).meta({ description: "Left out, it is as in the invoice" }),
    roundingAmount,
  })
  .superRefine((fields, context) => {
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    if (fields.lines) {
      if (fields.amount !== undefined) refuse("amount", "Give lines or an amount, not both.");
      return;
    }
    for (const field of NEED_LINES) {
      const value = fields[field];
      if (Array.isArray(value) ? value.length > 0 : value !== undefined)
        refuse(field, "This goes only with lines.");
    }
  });

/** The invoice that a credit note corrects, or one of an invoice's credit notes. */
export const creditLinkSchema = z.object({
  id: z.string(),
  number: z.string().nullable().meta({ description: "Null in a draft" }),
  amountDue: z.string(),
  currency: z.string(),
});

export type NewCreditNote = z.output<typeof newCreditNoteSchema>;
export type CreditLink = z.output<typeof creditLinkSchema>;

export interface CreditLinks {
  creditedInvoice: CreditLink | null;
  creditNotes: CreditLink[];
}
