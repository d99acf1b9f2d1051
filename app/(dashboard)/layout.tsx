import type { ReactNode } from "react";
import { requestLinkAction, signOutAction, switchOrganizationAction } from "@/app/(account)/actions";
import { FailedJobsAlert, InactiveAlert, UnverifiedAlert } from "@/components/shell/alerts";
import { Shell } from "@/components/shell/shell";
import { Notice } from "@/components/ui/notice";
import { requiresVerifiedEmail } from "@/lib/accounts/auth/verification";
import { listOwnOrganizations, mayAddOrganization } from "@/lib/accounts/members/own-organizations";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { getServices } from "@/lib/platform/services";
import { requireOrganization, requireSession } from "./page-data";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [session, organization] = await Promise.all([requireSession(), requireOrganization()]);
  const { user, context } = session;
  const organizations = await listOwnOrganizations(getServices(), session);
  const mayAdd = mayAddOrganization(getServices(), organizations);
  const failedJobs = await listJobs(context, { status: "failed", limit: 1 });
  return (
    <Shell
      user={user}
      role={context.standing}
      organization={organization}
      switcher={{ organizations, mayAdd, switchTo: switchOrganizationAction }}
      signOut={signOutAction}
    >
      <InactiveAlert />
      {!user.isVerified && requiresVerifiedEmail(context.services) && (
        <UnverifiedAlert email={user.email} action={requestLinkAction} />
      )}
      {organization.isDemo && (
        <Notice tone="warning">This is sample data, in a demo organization that sends no mail.</Notice>
      )}
      {failedJobs.data.length > 0 && organization.status === "active" && <FailedJobsAlert />}
      {children}
    </Shell>
  );
}
