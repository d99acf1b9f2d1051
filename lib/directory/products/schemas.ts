import { z } from "zod";
import {
  currencyField,
  decimalField,
  optional,
  patchSchema,
  text,
  withDefault,
} from "@/lib/core/document/fields";
import { lineSchema } from "@/lib/core/document/invoice";
import { vatSchema } from "@/lib/core/document/vat";
import { archivableQuerySchema } from "@/lib/core/paging";

/** What a line is filled with when the product is picked. */
export const newProductSchema = z.strictObject({
  name: text(1000),
  code: optional(text(100)).meta({ description: "Your own code for it. No two products share one." }),
  detail: optional(text(10_000)),
  unit: lineSchema.shape.unit,
  unitPrice: optional(decimalField),
  currency: optional(currencyField).meta({ description: "Left out, the price is in the organization's" }),
  priceIncludesVat: withDefault(z.boolean(), false),
  vat: optional(vatSchema),
});

export const productChangesSchema = patchSchema({ ...newProductSchema.shape, archived: z.boolean() });

export const productSchema = z.object({
  id: z.string(),
  ...newProductSchema.shape,
  archived: z.boolean(),
  createdAt: z.iso.datetime(),
});

export const productQuerySchema = archivableQuerySchema;

export type NewProduct = z.output<typeof newProductSchema>;
export type ProductChanges = z.output<typeof productChangesSchema>;
export type Product = z.output<typeof productSchema>;
