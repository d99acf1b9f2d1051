import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportView } from "@/components/imports/import-view";
import { NotAllowed } from "@/components/shell/can";
import { isAllowed } from "../../page-data";

export const metadata: Metadata = { title: "Import products" };

export default async function ImportProductsPage(): Promise<ReactNode> {
  if (!(await isAllowed("write"))) return <NotAllowed needs="write" />;
  return <ImportView kind="products" />;
}
