import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CompanySettings } from "@/components/settings/company-settings";

export const metadata: Metadata = { title: "Company" };

export default function CompanyPage(): ReactNode {
  return <CompanySettings />;
}
