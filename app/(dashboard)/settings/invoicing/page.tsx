import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InvoicingSettings } from "@/components/settings/invoicing-settings";

export const metadata: Metadata = { title: "Invoicing" };

export default function InvoicingPage(): ReactNode {
  return <InvoicingSettings />;
}
