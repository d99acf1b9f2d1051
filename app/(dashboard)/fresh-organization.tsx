import type { ReactNode } from "react";
import { OrganizationProvider } from "@/components/shell/organization";
import { requireOrganization } from "./page-input";

/** For a form that starts from the settings. The layout's copy is as old as the tab's last reload. */
export async function FreshOrganization({ children }: { children: ReactNode }): Promise<ReactNode> {
  return <OrganizationProvider value={await requireOrganization()}>{children}</OrganizationProvider>;
}
