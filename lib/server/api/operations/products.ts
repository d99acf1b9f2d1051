import { pageSchema } from "@/lib/core/paging";
import {
  newProductSchema,
  productChangesSchema,
  productQuerySchema,
  productSchema,
} from "@/lib/directory/products/schemas";
import type { Operations } from "../operation";

export const productOperations = {
  list: {
    method: "GET",
    path: "/products",
    summary: "List saved products by name",
    query: productQuerySchema,
    response: pageSchema(productSchema),
  },
  create: {
    method: "POST",
    path: "/products",
    summary: "Save a product",
    body: newProductSchema,
    status: 201,
    response: productSchema,
  },
  get: { method: "GET", path: "/products/{id}", summary: "Read a product", response: productSchema },
  update: {
    method: "PATCH",
    path: "/products/{id}",
    summary: "Change a product, which changes no invoice",
    body: productChangesSchema,
    response: productSchema,
  },
  archive: {
    method: "DELETE",
    path: "/products/{id}",
    summary: "Archive a product, which hides it and deletes nothing",
    response: productSchema,
  },
} as const satisfies Operations;
