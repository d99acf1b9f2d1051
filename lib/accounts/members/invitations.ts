import { and, eq, gt } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { invitations } from "@/db/schema/accounts";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { linkToken } from "@/lib/accounts/auth/account-links";
import { DAY_MS } from "@/lib/core/calendar";
import type { Context } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { checkMaySend, whyWithheld } from "@/lib/accounts/outbox/queue-email";
import { ArveError, fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { whereUnanswered, toInvitation, urlOfInvitation } from "./invitation-row";
import { lockTeam } from "./members";
import { permissionOver, requirePermission } from "@/lib/core/roles";
import { type CreatedInvitation, INVITATION_LIFE_DAYS, type NewInvitation } from "./schemas";
import { SEND_INVITATION_JOB } from "./send-invitation-job";

const INVITATIONS_A_DAY = 50;

async function checkRate(tx: Queryable, { organizationId, services }: Context): Promise<void> {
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
    await checkRate(tx, context);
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
