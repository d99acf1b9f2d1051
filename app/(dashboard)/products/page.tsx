import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProductList } from "@/components/products/product-list";
import { listProducts } from "@/lib/directory/products/products";
import { productQuerySchema } from "@/lib/directory/products/schemas";
import { type ListPageProps, readFilters, requireSession } from "../page-data";

export const metadata: Metadata = { title: "Products" };

export default async function ProductsPage(props: ListPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  return <ProductList page={await listProducts(context, await readFilters(props, productQuerySchema))} />;
}
