import type { ReactNode } from "react";
import { requestLinkAction, signOutAction } from "@/app/(account)/actions";
import { FailedJobsAlert, UnverifiedAlert } from "@/components/shell/alerts";
import { Shell } from "@/components/shell/shell";
import { trustsOnlyVerified } from "@/lib/auth/verification";
import { listJobs } from "@/lib/jobs/list-jobs";
import { requireOrganization, requireSession } from "./page-input";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [{ user, context }, organization] = await Promise.all([requireSession(), requireOrganization()]);
  const failedJobs = await listJobs(context, { status: "failed", limit: 1 });
  return (
    <Shell user={user} organization={organization} signOut={signOutAction}>
      {!user.isVerified && trustsOnlyVerified(context.services) && (
        <UnverifiedAlert email={user.email} action={requestLinkAction} />
      )}
      {failedJobs.data.length > 0 && <FailedJobsAlert />}
      {children}
    </Shell>
  );
}
