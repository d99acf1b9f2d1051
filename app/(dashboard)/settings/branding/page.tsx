import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BrandingSettings } from "@/components/settings/branding-settings";
import { ReadOnlyUnlessCan } from "@/components/shell/can";
import { FreshOrganization } from "../../page-data";

export const metadata: Metadata = { title: "Branding" };

export default function BrandingPage(): ReactNode {
  return (
    <ReadOnlyUnlessCan do="manage">
      <FreshOrganization>
        <BrandingSettings />
      </FreshOrganization>
    </ReadOnlyUnlessCan>
  );
}
