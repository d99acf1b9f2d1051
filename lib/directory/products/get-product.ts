import { products } from "@/db/schema/products";
import type { Context } from "@/lib/platform/context";
import { notFound } from "@/lib/core/errors";
import { whereProduct, toProduct } from "./products";
import type { Product } from "./schemas";

export async function getProduct(context: Context, id: string): Promise<Product> {
  const [row] = await context.transaction((tx) =>
    tx.select().from(products).where(whereProduct(context, id)),
  );
  if (!row) throw notFound("product");
  return toProduct(row);
}
