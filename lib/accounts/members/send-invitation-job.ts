import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { invitations } from "@/db/schema/invitations";
import { organizations } from "@/db/schema/organizations";
import { mailLink } from "@/lib/accounts/auth/mail-link";
import type { Context } from "@/lib/platform/context";
import { defineJob } from "@/lib/platform/jobs/define-job";
import { whereUnanswered, urlOfInvitation } from "./invitation-row";
import { AS_ROLE } from "@/lib/core/roles";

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
  title: "Sending an invitation",
  lane: "quick",
  payload: z.object({ invitationId: z.string() }),
  steps: { send },
});
