import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProductView } from "@/components/products/product-view";
import { NotAllowed } from "@/components/shell/can";
import { isAllowed } from "../../page-data";

export const metadata: Metadata = { title: "New product" };

export default async function NewProductPage(): Promise<ReactNode> {
  if (!(await isAllowed("write"))) return <NotAllowed needs="write" />;
  return <ProductView />;
}
