import { onlyRow } from "@/db/client";
import { products } from "@/db/schema/products";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { fillStoredBlanks } from "@/lib/core/document/fields";
import { notFound } from "@/lib/core/errors";
import { validate } from "@/lib/core/validate";
import { explainTakenCode, whereProduct, toColumns, toProduct } from "./products";
import { newProductSchema, type Product, type ProductChanges } from "./schemas";

/** Lines that were filled from the product keep what they took. */
export function updateProduct(
  context: Context,
  id: string,
  { archived, ...changes }: ProductChanges,
): Promise<Product> {
  return context.transaction(async (tx) => {
    const [before] = await tx.select().from(products).where(whereProduct(context, id)).for("update");
    if (!before) throw notFound("product");

    const changed = fillStoredBlanks(newProductSchema, { ...before.details, ...changes });
    const details = validate(newProductSchema, changed);
    const archivedAt =
      archived === false ? null : (before.archivedAt ?? (archived ? context.services.now() : null));
    const update = tx
      .update(products)
      .set({ ...toColumns(details), archivedAt })
      .where(whereProduct(context, id));
    const after = onlyRow(await update.returning().catch(explainTakenCode));

    const verb = archivedAt === before.archivedAt ? "updated" : archived ? "archived" : "restored";
    await recordEvent(tx, context, {
      action: `product.${verb}`,
      subjectId: id,
      details: { name: details.name },
    });
    return toProduct(after);
  });
}
