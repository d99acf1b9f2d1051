import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CloseOrganization, DataDownload } from "@/components/settings/data-settings";

export const metadata: Metadata = { title: "Your data" };

export default function DataPage(): ReactNode {
  return (
    <>
      <DataDownload />
      <CloseOrganization />
    </>
  );
}
