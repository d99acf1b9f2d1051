import { readJson } from "@/lib/core/read-json";
import { validate } from "@/lib/core/validate";
import { brandingSchema, type GivenBranding } from "./branding";
import { optional } from "./fields";
import { invoiceSchema } from "./invoice";
import { type Snapshot, takeCheckedSnapshot } from "./snapshot";

/** A whole invoice that may bring its own look, to be rendered and not stored. */
export const invoiceFileSchema = invoiceSchema.extend({ branding: optional(brandingSchema) });

export interface InvoiceFile {
  snapshot: Snapshot;
  branding: GivenBranding | undefined;
}

export function readInvoiceFile(json: Uint8Array): InvoiceFile {
  const { branding, ...invoice } = validate(invoiceFileSchema, readJson(json));
  return { snapshot: takeCheckedSnapshot(invoice), branding };
}
