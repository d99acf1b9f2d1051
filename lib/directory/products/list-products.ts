import { products } from "@/db/schema/products";
import type { Context } from "@/lib/platform/context";
import { isOnPage } from "@/lib/directory/list-by-name";
import { type ArchivableQuery, type Page, toPage } from "@/lib/core/paging";
import { toProduct } from "./products";
import type { Product } from "./schemas";

/** In the order of their names. */
export async function listProducts(context: Context, query: ArchivableQuery): Promise<Page<Product>> {
  const rows = await context.transaction((tx) =>
    tx
      .select()
      .from(products)
      .where(isOnPage(context, products, query))
      .orderBy(products.sortName, products.id)
      .limit(query.limit + 1),
  );
  return toPage(rows.map(toProduct), query.limit);
}
