import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InvoicingSettings } from "@/components/settings/invoicing-settings";
import { ReadOnlyUnlessCan } from "@/components/shell/can";
import { FreshOrganization } from "../../page-data";

export const metadata: Metadata = { title: "Invoicing" };

export default function InvoicingPage(): ReactNode {
  return (
    <ReadOnlyUnlessCan do="manage">
      <FreshOrganization>
        <InvoicingSettings />
      </FreshOrganization>
    </ReadOnlyUnlessCan>
  );
}
