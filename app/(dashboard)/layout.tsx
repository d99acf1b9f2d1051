import type { ReactNode } from "react";
import { signOutAction } from "@/app/(account)/actions";
import { Shell } from "@/components/shell/shell";
import { requireOrganization, requireSession } from "./page-input";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [{ user }, organization] = await Promise.all([requireSession(), requireOrganization()]);
  return (
    <Shell user={user} organization={organization} signOut={signOutAction}>
      {children}
    </Shell>
  );
}
