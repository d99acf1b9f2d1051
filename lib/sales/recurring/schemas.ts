import { z } from "zod";
import { dateField, optional, patchSchema, withDefault } from "@/lib/core/document/fields";
import { idField, listQueryFields } from "@/lib/core/paging";
import { INTERVALS, RECURRING_ACTIONS } from "@/lib/core/enums";

const intervalField = z.enum(INTERVALS);
const actionField = z.enum(RECURRING_ACTIONS).meta({ description: "How far each invoice is taken" });
const endDateField = optional(dateField).meta({ description: "No period begins after this day" });

export const newRecurringSchema = z.strictObject({
  invoiceId: idField.meta({ description: "A draft or an issued invoice, whose content is copied now" }),
  interval: intervalField,
  startDate: dateField.meta({ description: "The day of the first invoice: today or later" }),
  endDate: endDateField,
  action: withDefault(actionField, "draft"),
});

export const recurringChangesSchema = patchSchema({
  invoiceId: newRecurringSchema.shape.invoiceId,
  action: actionField,
  endDate: endDateField,
  paused: z.boolean().meta({ description: "Periods that begin during a pause are not billed" }),
});

export const recurringSchema = z.object({
  id: z.string(),
  status: z.enum(["active", "paused", "ended"]),
  interval: intervalField,
  action: actionField,
  startDate: z.iso.date(),
  endDate: z.iso.date().nullable(),
  nextDate: z.iso.date().nullable(),
  customerId: z.string().nullable(),
  buyerName: z.string(),
  currency: z.string(),
  grossTotal: z.string(),
});

export const recurringQuerySchema = z.strictObject({
  limit: listQueryFields.limit,
  cursor: listQueryFields.cursor,
});

export type NewRecurring = z.output<typeof newRecurringSchema>;
export type RecurringChanges = z.output<typeof recurringChangesSchema>;
export type Recurring = z.output<typeof recurringSchema>;
export type RecurringQuery = z.output<typeof recurringQuerySchema>;
