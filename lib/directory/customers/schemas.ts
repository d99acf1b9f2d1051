import { z } from "zod";
import { currencyField, localeField, optional, patchSchema } from "@/lib/core/document/fields";
import { partySchema } from "@/lib/core/document/party";
import { XML_FORMATS } from "@/lib/core/einvoice/formats";
import { recipientsField } from "@/lib/accounts/outbox/schemas";
import { paymentTermDaysField } from "@/lib/core/document/draft";
import { archivableQuerySchema } from "@/lib/core/paging";

/** A party, plus the settings that override the organization's defaults on its invoices. */
export const newCustomerSchema = partySchema.extend({
  ccEmails: optional(recipientsField).meta({
    description: "Other addresses, which get a copy of each invoice and reminder",
  }),
  locale: optional(localeField),
  currency: optional(currencyField),
  paymentTermDays: optional(paymentTermDaysField),
  eInvoiceFormat: optional(z.enum(XML_FORMATS)).meta({
    description: "XML to email beside the PDF. An invoice that it cannot express is not finalized.",
  }),
});

export const customerChangesSchema = patchSchema({ ...newCustomerSchema.shape, archived: z.boolean() });

export const customerSchema = z.object({
  id: z.string(),
  ...newCustomerSchema.shape,
  archived: z.boolean(),
  createdAt: z.iso.datetime(),
});

export const customerQuerySchema = archivableQuerySchema;

export type NewCustomer = z.output<typeof newCustomerSchema>;
export type CustomerChanges = z.output<typeof customerChangesSchema>;
export type Customer = z.output<typeof customerSchema>;
