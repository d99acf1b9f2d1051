import { z } from "zod";
import { isTimeZone } from "@/lib/core/calendar";
import { brandingSchema } from "@/lib/core/document/branding";
import { paymentTermDaysField } from "@/lib/core/document/draft";
import { currencyField, localeField, optional, patchSchema, text } from "@/lib/core/document/fields";
import { patternFault } from "@/lib/core/document/number-pattern";
import { partySchema, paymentSchema } from "@/lib/core/document/party";

export const timeZoneField = z
  .string()
  .max(64)
  .refine(isTimeZone, "This must be an IANA time zone, such as Europe/Helsinki.");

const patternField = text(60)
  .trim()
  .superRefine((pattern, context) => {
    const message = patternFault(pattern);
    if (message) context.addIssue({ code: "custom", message });
  });

const numberingSchema = z.strictObject({
  pattern: patternField.meta({ examples: ["{YYYY}-{NNNN}"] }),
  creditNotePattern: patternField,
  resetYearly: z.boolean(),
  startingNumber: z
    .int()
    .min(1)
    .max(999_999_999)
    .meta({ description: "Where the current series of invoices starts" }),
});

const settingsFields = {
  seller: partySchema,
  payment: optional(paymentSchema),
  creditorReferences: z
    .boolean()
    .meta({ description: "Whether issuing makes an RF reference if none is given" }),
  locale: localeField,
  currency: currencyField,
  timeZone: timeZoneField,
  paymentTermDays: optional(paymentTermDaysField),
  reminderDays: z
    .array(z.int().min(1).max(365))
    .max(10)
    .meta({ description: "The days after the due date on which to remind. Empty for never." }),
};

export const organizationChangesSchema = patchSchema({
  ...settingsFields,
  numbering: numberingSchema.partial(),
  branding: patchSchema(brandingSchema.shape),
});

export const suspensionSchema = z.object({ reason: text(500).trim() });

export const closingSchema = z.strictObject({
  keepsInvoices: z
    .literal(true, "Confirm that keeping the invoices remains your duty.")
    .meta({ description: "The owner knows that the duty to keep invoices outlasts the closing" }),
});

export const ORGANIZATION_STATUSES = ["active", "suspended", "closed"] as const;

export const organizationSchema = z.object({
  id: z.string(),
  status: z.enum(ORGANIZATION_STATUSES).meta({ description: "Only an active one can be changed" }),
  suspensionReason: optional(z.string()).meta({ description: "In the operator's words" }),
  isClosed: z.boolean().meta({ description: "An owner has closed it, whether or not it is also suspended" }),
  ...settingsFields,
  numbering: numberingSchema,
  branding: brandingSchema,
  nextInvoiceNumber: z.string().meta({ description: "The number of an invoice issued today" }),
  requiresSecondFactor: z.boolean().meta({ description: "Of its members. API keys need none." }),
  isDemo: z.boolean().meta({ description: "Made by `arve demo`" }),
  sendsMail: z.boolean().meta({ description: "If not, mail is only kept in the outbox" }),
  today: z.iso.date().meta({ description: "The date in the organization's time zone" }),
});

export type OrganizationStatus = (typeof ORGANIZATION_STATUSES)[number];
export type Organization = z.output<typeof organizationSchema>;
export type OrganizationChanges = z.output<typeof organizationChangesSchema>;
