import { onlyRow } from "@/db/client";
import { products } from "@/db/schema/products";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { newId } from "@/lib/core/ids";
import { explainTakenCode, toColumns, toProduct } from "./products";
import type { NewProduct, Product } from "./schemas";

export function createProduct(context: Context, product: NewProduct): Promise<Product> {
  return context.transaction(async (tx) => {
    const values = { id: newId("prd"), organizationId: context.organizationId, ...toColumns(product) };
    const row = onlyRow(await tx.insert(products).values(values).returning().catch(explainTakenCode));
    await recordEvent(tx, context, {
      action: "product.created",
      subjectId: row.id,
      details: { name: product.name },
    });
    return toProduct(row);
  });
}
