import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { invitations } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { mailLink } from "@/lib/accounts/auth/mail-link";
import type { Context } from "@/lib/platform/context";
import { defineJob, jobType } from "@/lib/platform/jobs/define-job";
import { whereUnanswered, urlOfInvitation } from "./invitation-row";
import { AS_ROLE } from "@/lib/core/roles";

export const SEND_INVITATION_JOB = jobType("send-invitation", z.object({ invitationId: z.string() }));

async function send(context: Context, { invitationId: id }: { invitationId: string }): Promise<void> {
  const { services } = context;
  const [found] = await context.transaction((tx) =>
    tx
      .select({ invitation: invitations, company: organizations.seller })
      .from(invitations)
      .innerJoin(organizations, eq(organizations.id, invitations.organizationId))
      .where(
        and(whereUnanswered(context), eq(invitations.id, id), gt(invitations.expiresAt, services.now())),
      ),
  );
  // One that has been revoked or has expired is no longer worth sending.
  if (!found) return;

  const { email, inviterName, role, expiresAt } = found.invitation;
  await mailLink(services, {
    id,
    to: email,
    subject: `Join ${found.company.name} on Arve`,
    opening: `${inviterName} invites you to join ${found.company.name} ${AS_ROLE[role]}.`,
    link: { label: "See the invitation", url: urlOfInvitation(context, id) },
    expiresAt,
  });
}

export const sendInvitationJob = defineJob({
  type: SEND_INVITATION_JOB,
  title: "Sending an invitation",
  lane: "quick",
  // The cause of a failure may name the person invited.
  isForManagersOnly: true,
  steps: { send },
});
