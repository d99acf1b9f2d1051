import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DataDownload } from "@/components/settings/data-download";

export const metadata: Metadata = { title: "Your data" };

export default function DataPage(): ReactNode {
  return <DataDownload />;
}
