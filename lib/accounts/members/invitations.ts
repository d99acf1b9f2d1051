import { and, desc, eq, gt, isNull, type SQL } from "drizzle-orm";
import { z } from "zod";
import { onlyRow, type Queryable } from "@/db/client";
import { type InvitationRow, invitations } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { linkToken, mailLink } from "@/lib/accounts/auth/account-links";
import { checkMaySend, whyWithheld } from "@/lib/accounts/outbox/queue-email";
import { DAY_MS } from "@/lib/core/calendar";
import { ArveError, fieldError, notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { AS_ROLE, permissionOver, requirePermission } from "@/lib/core/roles";
import type { Context } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { defineJob, jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { lockTeam } from "./members";
import { type CreatedInvitation, type Invitation, INVITATION_LIFE_DAYS, type NewInvitation } from "./schemas";

function toInvitation(row: InvitationRow, now: Date): Invitation {
  const { id, email, role, mailed, inviterName, expiresAt } = row;
  const expiry = { expiresAt: expiresAt.toISOString(), expired: expiresAt <= now };
  return { id, email, role, invitedBy: inviterName, mailed, ...expiry };
}

function whereUnanswered({ organizationId }: Context): SQL | undefined {
  return and(eq(invitations.organizationId, organizationId), isNull(invitations.closedAt));
}

function urlOfInvitation({ services }: Context, id: string): string {
  return `${services.settings.appUrl}/invitation?token=${linkToken(services, id)}`;
}

export const SEND_INVITATION_JOB = jobType("send-invitation", z.object({ invitationId: z.string() }));

async function sendInvitation(
  context: Context,
  { invitationId: id }: { invitationId: string },
): Promise<void> {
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
  steps: { send: sendInvitation },
});

const INVITATIONS_A_DAY = 50;

async function checkDailyLimit(tx: Queryable, { organizationId, services }: Context): Promise<void> {
  const lastDay = and(
    eq(invitations.organizationId, organizationId),
    gt(invitations.createdAt, new Date(services.now().getTime() - DAY_MS)),
  );
  if ((await tx.$count(invitations, lastDay)) < INVITATIONS_A_DAY) return;
  const message = `An organization may make ${INVITATIONS_A_DAY} invitations in 24 hours. Try again later.`;
  throw new ArveError("rate_limited", message, { retryAfterSeconds: 3600 });
}

/** Replaces any earlier invitation of the address. Where no mail can be sent, it returns the link to pass on. */
export function invite(context: Context, { email, role }: NewInvitation): Promise<CreatedInvitation> {
  const { organizationId, services } = context;
  return context.transaction(async (tx) => {
    const { members, actor } = await lockTeam(tx, context);
    requirePermission(actor.role, permissionOver(role));
    if (members.some((member) => member.email === email))
      throw fieldError("email", "This person is already a member.");
    await checkDailyLimit(tx, context);
    await checkMaySend(tx, context);

    const id = newId("ivt");
    const now = services.now();
    const mailed = (await whyWithheld(tx, context)) === null;
    await tx
      .update(invitations)
      .set({ closedAt: now })
      .where(and(whereUnanswered(context), eq(invitations.email, email)));
    const row = onlyRow(
      await tx
        .insert(invitations)
        .values({
          id,
          organizationId,
          email,
          role,
          mailed,
          tokenHash: sha256(linkToken(services, id)),
          inviterId: actor.id,
          inviterName: actor.name,
          createdAt: now,
          expiresAt: new Date(now.getTime() + INVITATION_LIFE_DAYS * DAY_MS),
        })
        .returning(),
    );
    await recordEvent(tx, context, { action: "invitation.created", subjectId: id, details: { email, role } });
    if (!mailed) return { ...toInvitation(row, now), url: urlOfInvitation(context, id) };
    await enqueueJob(tx, context, {
      type: SEND_INVITATION_JOB,
      payload: { invitationId: id },
      subjectId: id,
    });
    return toInvitation(row, now);
  });
}

/** Those that are neither accepted nor revoked, newest first. */
export async function listInvitations(context: Context): Promise<Invitation[]> {
  const rows = await context.transaction((tx) =>
    tx.select().from(invitations).where(whereUnanswered(context)).orderBy(desc(invitations.id)),
  );
  return rows.map((row) => toInvitation(row, context.services.now()));
}

export function revokeInvitation(context: Context, id: string): Promise<void> {
  return context.transaction(async (tx) => {
    const [row] = await tx
      .update(invitations)
      .set({ closedAt: context.services.now() })
      .where(and(whereUnanswered(context), eq(invitations.id, id)))
      .returning();
    if (!row) throw notFound("open invitation");
    const details = { email: row.email };
    await recordEvent(tx, context, { action: "invitation.revoked", subjectId: id, details });
  });
}
