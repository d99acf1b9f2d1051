import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProductView } from "@/components/products/product-view";
import { getProduct } from "@/lib/directory/products/products";
import { type RecordPageProps, requireRecord } from "../../page-data";

export const metadata: Metadata = { title: "Product" };

export default async function ProductPage(props: RecordPageProps): Promise<ReactNode> {
  return <ProductView product={await requireRecord(props, getProduct)} />;
}
