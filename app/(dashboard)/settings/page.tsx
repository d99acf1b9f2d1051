import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CompanySettings } from "@/components/settings/company-settings";
import { ReadOnlyUnlessCan } from "@/components/shell/can";
import { FreshOrganization } from "../page-data";

export const metadata: Metadata = { title: "Company" };

export default function CompanyPage(): ReactNode {
  return (
    <ReadOnlyUnlessCan do="manage">
      <FreshOrganization>
        <CompanySettings />
      </FreshOrganization>
    </ReadOnlyUnlessCan>
  );
}
