import { z } from "zod";
import { auditEventSchema } from "@/lib/accounts/audit/schemas";
import { verificationSchema } from "@/lib/books/verify/schemas";
import { newDraftSchema } from "@/lib/core/document/draft";
import { optional, withDefault } from "@/lib/core/document/fields";
import { FORMATS, RENDER_FORMATS } from "@/lib/core/document/file";
import { invoiceFileSchema } from "@/lib/core/document/invoice-file";
import { unfinishedDraftSchema } from "@/lib/core/document/unfinished-draft";
import { XML_FORMATS } from "@/lib/core/einvoice/formats";
import { pageSchema } from "@/lib/core/paging";
import { customerLinkSchema } from "@/lib/sales/customer-pages/customer-link";
import {
  draftChangesSchema,
  finalizingSchema,
  invoiceQuerySchema,
  invoiceSummarySchema,
  storedInvoiceSchema,
} from "@/lib/sales/invoices/schemas";
import type { Operations } from "../operation";

export const invoiceOperations = {
  render: {
    method: "POST",
    path: "/render",
    summary: "Render a whole invoice, and store nothing",
    query: z.strictObject({ format: withDefault(z.enum(RENDER_FORMATS), "pdf") }),
    body: invoiceFileSchema,
    readsOwnBody: true,
    produces: [...new Set(Object.values(FORMATS).map(({ contentType }) => contentType))],
  },
  list: {
    method: "GET",
    path: "/invoices",
    summary: "List invoices and credit notes, newest first unless sorted otherwise",
    query: invoiceQuerySchema,
    response: pageSchema(invoiceSummarySchema),
  },
  create: {
    method: "POST",
    path: "/invoices",
    summary: "Draft an invoice",
    body: newDraftSchema,
    status: 201,
    response: storedInvoiceSchema,
  },
  preview: {
    method: "POST",
    path: "/invoices/preview",
    summary: "Render an unsaved draft, leaving out whatever is not valid yet",
    body: unfinishedDraftSchema,
    produces: ["application/pdf"],
  },
  get: { method: "GET", path: "/invoices/{id}", summary: "Read an invoice", response: storedInvoiceSchema },
  update: {
    method: "PATCH",
    path: "/invoices/{id}",
    summary: "Change a draft",
    body: draftChangesSchema,
    response: storedInvoiceSchema,
  },
  delete: { method: "DELETE", path: "/invoices/{id}", summary: "Delete a draft", status: 204 },
  finalize: {
    method: "POST",
    path: "/invoices/{id}/finalize",
    summary: "Give a draft its number and freeze it",
    body: finalizingSchema,
    response: storedInvoiceSchema,
  },
  duplicate: {
    method: "POST",
    path: "/invoices/{id}/duplicate",
    summary: "Draft a copy of an invoice, without its number and dates",
    status: 201,
    response: storedInvoiceSchema,
  },
  pdf: {
    method: "GET",
    path: "/invoices/{id}/pdf",
    summary: "Download the archived PDF, or a watermarked one of a draft",
    produces: ["application/pdf"],
  },
  xml: {
    method: "GET",
    path: "/invoices/{id}/xml",
    summary: "Download an issued invoice as an e-invoice",
    query: z.strictObject({
      format: optional(z.enum(XML_FORMATS)).meta({ description: "Left out, it is the customer's, or `cii`" }),
    }),
    produces: [FORMATS.cii.contentType],
  },
  verify: {
    method: "GET",
    path: "/invoices/{id}/verify",
    summary: "Read the archived file, and check it against its SHA-256",
    response: verificationSchema,
  },
  timeline: {
    method: "GET",
    path: "/invoices/{id}/timeline",
    summary: "List what has happened to an invoice, oldest first",
    response: z.object({ data: z.array(auditEventSchema) }),
  },
} as const satisfies Operations;

export const customerLinkOperations = {
  get: {
    method: "GET",
    path: "/invoices/{id}/link",
    summary: "Read the link to the customer's page",
    response: customerLinkSchema,
  },
  open: {
    method: "PUT",
    path: "/invoices/{id}/link",
    summary: "Make that link, unless there is one",
    response: customerLinkSchema,
  },
  revoke: {
    method: "DELETE",
    path: "/invoices/{id}/link",
    summary: "Revoke that link",
    withdrawsAccess: true,
    status: 204,
  },
} as const satisfies Operations;
