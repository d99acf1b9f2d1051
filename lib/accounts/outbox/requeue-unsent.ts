// A provider may take a message and report later that it could not send it, as Resend does when a quota runs out.
import { eq } from "drizzle-orm";
import { z } from "zod";
import { emails } from "@/db/schema/emails";
import { invitations } from "@/db/schema/accounts";
import { sendAccountLinkJob } from "@/lib/accounts/auth/account-links";
import type { Context } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { defineServerJob, jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { type Mailer, messageIdOf, parseMessageId, requireMailer } from "@/lib/platform/mail/mailer";
import { sendInvitationJob } from "@/lib/accounts/members/invitations";
import type { Services } from "@/lib/platform/services";
import { whereEmail, recordEmailEvent } from "./emails";
import { SEND_EMAIL_JOB } from "./queue-email";

/** With the waits below, this many take over a day, by when a daily quota has been reset. */
export const MAX_EDITIONS = 32;
const LONGEST_WAIT_MINUTES = 60;
const LINK_PREFIX = "link_";
const WILL_BE_SENT_AGAIN = "The mail provider took this and could not send it. It will be sent again.";

function nextAttemptAfter(edition: number, now: Date): Date {
  return new Date(now.getTime() + Math.min(2 ** edition, LONGEST_WAIT_MINUTES) * 60_000);
}

/** Postpones the running job, without counting a failure, if `time` is still to come. */
export function postponeUntil(time: Date, now: Date): void {
  const retryAfterSeconds = (time.getTime() - now.getTime()) / 1000;
  if (retryAfterSeconds > 0) throw new ArveError("rate_limited", WILL_BE_SENT_AGAIN, { retryAfterSeconds });
}

/** Queues the email's next edition, once, however often the failure is reported. */
export function requeueEmail(context: Context, messageId: string): Promise<void> {
  const { id, edition } = parseMessageId(messageId);
  return context.transaction(async (tx) => {
    const [row] = await tx.select().from(emails).where(whereEmail(context, id)).for("update");
    // A delivery or a bounce shows that it was sent after all.
    if (row?.edition !== edition || row.deliveredAt || row.bouncedAt) return;
    const heldUntil = nextAttemptAfter(edition, context.services.now());
    const unsent = { sentAt: null, failedAt: null, uncertainSince: null, withheld: false };
    await tx
      .update(emails)
      .set({ ...unsent, edition: edition + 1, heldUntil, cause: WILL_BE_SENT_AGAIN })
      .where(whereEmail(context, id));
    await recordEmailEvent(tx, context, row, "email.queued", WILL_BE_SENT_AGAIN);
    await enqueueJob(tx, context, {
      type: SEND_EMAIL_JOB,
      payload: { emailId: id },
      subjectId: row.subjectId,
    });
  });
}

/** The same for an account link or an invitation, which is in no outbox. */
export async function requeueLink(services: Services, messageId: string): Promise<void> {
  const { id, edition } = parseMessageId(messageId);
  if (!id.startsWith(LINK_PREFIX) || edition + 1 >= MAX_EDITIONS) return;
  const linkId = id.slice(LINK_PREFIX.length);
  const [invitation] = await services.db
    .select({ organizationId: invitations.organizationId })
    .from(invitations)
    .where(eq(invitations.id, linkId));
  const organizationId = invitation?.organizationId ?? null;
  const notBefore = nextAttemptAfter(edition, services.now()).toISOString();
  const payload = { linkId, organizationId, edition: edition + 1, notBefore };
  await enqueueJob(
    services.db,
    { organizationId },
    { type: RESEND_LINK_JOB, payload, uniqueKey: `resend ${messageId}` },
  );
}

const resentLinkSchema = z.object({
  linkId: z.string(),
  /** An invitation has one, and an account link has none. */
  organizationId: z.string().nullable(),
  edition: z.int(),
  notBefore: z.iso.datetime(),
});

const RESEND_LINK_JOB = jobType("resend-link", resentLinkSchema);

/** Runs the link's own job again, which knows whether the link is still worth sending. */
async function sendLinkAgain(
  services: Services,
  { linkId, organizationId, edition, notBefore }: z.output<typeof resentLinkSchema>,
): Promise<void> {
  postponeUntil(new Date(notBefore), services.now());
  const mailer: Mailer = {
    send: (message) => requireMailer(services).send({ ...message, id: messageIdOf(message.id, edition) }),
  };
  const [job, payload] = organizationId
    ? [sendInvitationJob, { invitationId: linkId }]
    : [sendAccountLinkJob, { linkId }];
  await job.runStep("send", { ...services, mailer }, { organizationId, payload });
}

export const resendLinkJob = defineServerJob({
  type: RESEND_LINK_JOB,
  title: "Sending a link again",
  lane: "quick",
  // Its cause may name the address that was invited.
  isForManagersOnly: true,
  steps: { send: sendLinkAgain },
});
