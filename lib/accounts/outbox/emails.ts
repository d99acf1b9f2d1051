import { and, desc, eq, lt, sql, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { type EmailRow, emails } from "@/db/schema/emails";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { AuditAction } from "@/lib/accounts/audit/schemas";
import { type Page, toPage } from "@/lib/core/paging";
import type { Context } from "@/lib/platform/context";
import type { Email, EmailQuery } from "./schemas";

export function whereEmail({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(emails.organizationId, organizationId), eq(emails.id, id));
}

/** The first that applies, so the order in which the provider's reports arrive does not matter. */
export const emailStatus = sql<Email["status"]>`case
  when ${emails.bouncedAt} is not null then 'bounced'
  when ${emails.deliveredAt} is not null then 'delivered'
  when ${emails.sentAt} is not null then 'sent'
  when ${emails.withheld} then 'not_sent'
  when ${emails.failedAt} is not null then 'failed'
  else 'queued' end`;

export function toEmail(
  { id, kind, subjectId, cause, letter, createdAt }: EmailRow,
  status: Email["status"],
): Email {
  return { id, kind, subjectId, status, cause, ...letter, createdAt: createdAt.toISOString() };
}

export function recordEmailEvent(
  tx: Queryable,
  context: Context,
  { id, kind, subjectId, letter }: EmailRow,
  action: Extract<AuditAction, `email.${string}`>,
  cause?: string | null,
): Promise<void> {
  const details = { emailId: id, kind, to: letter.to.join(", "), ...(cause && { cause }) };
  return recordEvent(tx, context, { action, subjectId, details });
}

/** Newest first. */
export async function listEmails(
  context: Context,
  { status, subjectId, cursor, limit }: EmailQuery,
): Promise<Page<Email>> {
  const found = await context.transaction((tx) =>
    tx
      .select({ row: emails, status: emailStatus })
      .from(emails)
      .where(
        and(
          eq(emails.organizationId, context.organizationId),
          status && eq(emailStatus, status),
          subjectId ? eq(emails.subjectId, subjectId) : undefined,
          cursor ? lt(emails.id, cursor) : undefined,
        ),
      )
      .orderBy(desc(emails.id))
      .limit(limit + 1),
  );
  return toPage(
    found.map((email) => toEmail(email.row, email.status)),
    limit,
  );
}
