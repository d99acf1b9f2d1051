import type { z } from "zod";
import { brandingSchema } from "@/lib/document/branding";
import { optional } from "@/lib/document/fields";
import { invoiceSchema } from "@/lib/document/invoice";

/** A whole invoice that brings its own look, to be rendered and not stored. */
export const brandedInvoiceSchema = invoiceSchema.extend({ branding: optional(brandingSchema) });

export type BrandedInvoice = z.output<typeof brandedInvoiceSchema>;
