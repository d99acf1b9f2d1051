import { and, desc, eq, lt } from "drizzle-orm";
import { emails } from "@/db/schema/emails";
import type { Context } from "@/lib/platform/context";
import { type Page, toPage } from "@/lib/core/paging";
import { emailStatus, toEmail } from "./emails";
import type { Email, EmailQuery } from "./schemas";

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
