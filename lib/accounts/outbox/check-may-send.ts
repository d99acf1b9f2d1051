import { and, eq, gt, isNotNull, not, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { memberships, users } from "@/db/schema/accounts";
import { emails } from "@/db/schema/emails";
import { reports } from "@/db/schema/reports";
import { requiresVerifiedEmail } from "@/lib/accounts/auth/verification";
import type { Context } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";

/** A person answers for themselves, and the owners answer for a program. */
async function isVerified(tx: Queryable, { organizationId, actor }: Context): Promise<boolean> {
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

/** News of a report that someone asked for. A read-only caller can cause it, so it is limited apart. */
const WHERE_REPORT_NOTICE = sql`(${emails.kind} = 'report' and exists (
  select from ${reports} where ${reports.id} = ${emails.subjectId} and not ${reports.isScheduled}))`;

/** Where anyone can sign up, anyone could otherwise send spam in the server's name. */
export async function checkMaySend(tx: Queryable, context: Context, isReportNotice = false): Promise<void> {
  const { organizationId, services } = context;
  if (!requiresVerifiedEmail(services)) return;
  if (!(await isVerified(tx, context))) {
    throw new ArveError(
      "forbidden",
      "Confirm your email address before you send mail. The link is in your inbox.",
    );
  }
  if (isReportNotice) return;
  const limit = services.settings.mailDailyLimit;
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`mail ${organizationId}`}, 0))`);
  const lastDay = and(
    eq(emails.organizationId, organizationId),
    gt(emails.createdAt, sql`now() - interval '1 day'`),
    not(WHERE_REPORT_NOTICE),
  );
  if ((await tx.$count(emails, lastDay)) < limit) return;
  throw new ArveError(
    "rate_limited",
    `An organization may send ${limit} emails in 24 hours. Try again later.`,
    { retryAfterSeconds: 3600 },
  );
}
