import { and, eq, gt, isNotNull, not, sql } from "drizzle-orm";
import { z } from "zod";
import { onlyRow, type Queryable } from "@/db/client";
import { memberships, users } from "@/db/schema/accounts";
import { type Attached, emails, type Letter } from "@/db/schema/emails";
import { reports } from "@/db/schema/reports";
import { requiresVerifiedEmail } from "@/lib/accounts/auth/verification";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import type { EmailKind } from "@/lib/core/enums";
import { ArveError, fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Context } from "@/lib/platform/context";
import { jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { recordEmailEvent, toEmail } from "./emails";
import type { Email, SendOptions } from "./schemas";

export const SEND_EMAIL_JOB = jobType("send-email", z.object({ emailId: z.string() }));

/** The usual letter, with whatever the sender has written in its place. */
export function applySendOptions(usual: Letter, options: SendOptions): Letter {
  const { to = usual.to, subject = usual.subject, body = usual.body } = options;
  // A letter that is sent to someone else, such as a proof to oneself, must not reach the customer in copy.
  const cc = options.cc ?? (options.to ? [] : usual.cc);
  if (to.length === 0)
    throw fieldError("to", "Give an address to send it to, here or in the customer's details.");
  return { ...usual, to, cc, subject, body };
}

/** A user's own address must be confirmed. For an API key or a job, any owner's will do. */
async function isSenderVerified(tx: Queryable, { organizationId, actor }: Context): Promise<boolean> {
  const [verified] = await tx
    .select({ id: users.id })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(
      and(
        eq(memberships.organizationId, organizationId),
        actor.type === "user" ? eq(users.id, actor.id) : eq(memberships.role, "owner"),
        isNotNull(users.emailVerifiedAt),
      ),
    )
    .limit(1);
  return verified !== undefined;
}

/** Says that a requested report is ready. A read-only caller can cause one, so these have a separate limit. */
const WHERE_REPORT_NOTICE = sql`(${emails.kind} = 'report' and exists (
  select from ${reports} where ${reports.id} = ${emails.subjectId} and not ${reports.isScheduled}))`;

/** Where anyone can sign up, sending needs a confirmed address and has a daily limit, to prevent spam. */
export async function checkMaySend(tx: Queryable, context: Context, isReportNotice = false): Promise<void> {
  const { organizationId, services } = context;
  if (!requiresVerifiedEmail(services)) return;
  if (!(await isSenderVerified(tx, context))) {
    throw new ArveError(
      "forbidden",
      "Confirm your email address before you send mail. The link is in your inbox.",
    );
  }
  if (isReportNotice) return;
  const limit = services.settings.mailDailyLimit;
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`mail ${organizationId}`}, 0))`);
  const whereLastDay = and(
    eq(emails.organizationId, organizationId),
    gt(emails.createdAt, sql`now() - interval '1 day'`),
    not(WHERE_REPORT_NOTICE),
  );
  if ((await tx.$count(emails, whereLastDay)) < limit) return;
  throw new ArveError(
    "rate_limited",
    `An organization may send ${limit} emails in 24 hours. Try again later.`,
    { retryAfterSeconds: 3600 },
  );
}

interface QueueEmailOptions {
  kind: EmailKind;
  subjectId: string;
  letter: Letter;
  /** Read when the email is sent, by the `EmailRules` of its kind. */
  attached?: Attached;
  /** The body was not edited, so the rules of its kind may rewrite it while it waits. */
  followsBalance?: boolean;
  /** It was limited when its report was requested, and does not count towards the daily limit. */
  isReportNotice?: boolean;
}

/** Why this organization's mail cannot leave the server, or null if it can. */
export async function whyWithheld(tx: Queryable, context: Context): Promise<string | null> {
  if ((await loadOrganization(tx, context)).isDemo) return "A demo organization sends no mail.";
  return context.services.mailer ? null : "This server has no mail provider.";
}

/** Records an email and the job that sends it, in the transaction that causes it. */
export async function queueEmail(
  tx: Queryable,
  context: Context,
  { isReportNotice, ...email }: QueueEmailOptions,
): Promise<Email> {
  const cause = await whyWithheld(tx, context);
  const withheld = cause !== null;
  if (!withheld) await checkMaySend(tx, context, isReportNotice);

  const values = { id: newId("eml"), organizationId: context.organizationId, withheld, cause, ...email };
  const row = onlyRow(await tx.insert(emails).values(values).returning());
  await recordEmailEvent(tx, context, row, withheld ? "email.withheld" : "email.queued", cause);
  if (!withheld)
    await enqueueJob(tx, context, {
      type: SEND_EMAIL_JOB,
      payload: { emailId: row.id },
      subjectId: row.subjectId,
    });
  return toEmail(row, withheld ? "not_sent" : "queued");
}
