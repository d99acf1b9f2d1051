import { z } from "zod";
import { draftSchema, newDraftSchema } from "@/lib/core/document/draft";
import { currencyField, dateField, optional, patchSchema, withDefault } from "@/lib/core/document/fields";
import { DOCUMENT_TYPES } from "@/lib/core/document/invoice";
import { partySchema } from "@/lib/core/document/party";
import { totalsSchema } from "@/lib/core/document/totals";
import { XML_FORMATS } from "@/lib/core/einvoice/formats";
import { PAYMENT_STATUSES } from "@/lib/core/enums";
import { idField, listQueryFields } from "@/lib/core/paging";
import { settlementSchema } from "@/lib/sales/payments/schemas";

const seenVersionField = optional(z.int()).meta({
  description: "The `version` that you have read. If the draft has changed since, the answer is 409.",
});

export const draftChangesSchema = patchSchema({ ...newDraftSchema.shape, version: seenVersionField });

export const finalizingSchema = z.strictObject({ version: seenVersionField });

const STATUSES = ["draft", "issued"] as const;

const recordFields = {
  id: z.string(),
  status: z.enum(STATUSES),
  version: z.int().meta({ description: "Grows with each change to the draft" }),
  number: z.string().nullable(),
  customerId: z.string().nullable(),
  totals: totalsSchema,
  ...settlementSchema.shape,
  createdAt: z.iso.datetime(),
  issuedAt: z.iso.datetime().nullable(),
};

export const invoiceSummarySchema = z.object({
  ...recordFields,
  ...draftSchema.pick({ type: true, issueDate: true, dueDate: true, currency: true, buyer: true }).shape,
});

const faultsSchema = z.array(z.object({ path: z.string(), message: z.string() }));

const eInvoiceStatusSchema = z.object({
  format: z
    .enum(XML_FORMATS)
    .nullable()
    .meta({ description: "The customer's format, which is emailed beside the PDF" }),
  faults: z.object({ cii: faultsSchema, ubl: faultsSchema, xrechnung: faultsSchema }).meta({
    description:
      "Why a format cannot be had, or an empty list. With faults in `cii`, the PDF carries no XML.",
  }),
});

export const storedInvoiceSchema = z.object({
  ...recordFields,
  seller: partySchema,
  eInvoice: eInvoiceStatusSchema,
  cautions: faultsSchema.meta({
    description:
      "What looks like a slip in a draft, such as a date in the future. It does not stop finalizing.",
  }),
  ...draftSchema.shape,
});

export const invoiceQuerySchema = z.strictObject({
  ...listQueryFields,
  status: optional(z.enum(STATUSES)),
  paymentStatus: optional(z.enum([...PAYMENT_STATUSES, "unpaid"])).meta({
    description: "`unpaid` is open, partly paid or overdue",
  }),
  sort: withDefault(z.enum(["created", "issued", "issueDate", "dueDate", "customer", "total"]), "created"),
  order: withDefault(z.enum(["asc", "desc"]), "desc"),
  type: optional(z.enum(DOCUMENT_TYPES)),
  customerId: optional(idField),
  currency: optional(currencyField),
  from: optional(dateField).meta({ description: "The earliest issue date" }),
  to: optional(dateField).meta({ description: "The latest issue date" }),
});

export type DraftChanges = z.output<typeof draftChangesSchema>;
export type InvoiceSummary = z.output<typeof invoiceSummarySchema>;
export type StoredInvoice = z.output<typeof storedInvoiceSchema>;
export type InvoiceQuery = z.output<typeof invoiceQuerySchema>;

export interface ArchiveRecord {
  sha256: string;
  size: number;
  encryption: string;
  archivedAt: string;
}
