import { z } from "zod";
import { onlyRow, type Queryable } from "@/db/client";
import { type Attached, emails, type Letter } from "@/db/schema/emails";
import type { Context } from "@/lib/platform/context";
import { newId } from "@/lib/core/ids";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { jobType } from "@/lib/platform/jobs/define-job";
import { checkMaySend } from "./check-may-send";
import { recordEmailEvent, toEmail } from "./emails";
import type { Email } from "./schemas";
import type { EmailKind } from "@/lib/core/enums";

export const SEND_EMAIL_JOB = jobType("send-email", z.object({ emailId: z.string() }));

interface QueueEmailOptions {
  kind: EmailKind;
  subjectId: string;
  letter: Letter;
  attached?: Attached;
  /** The body is the invoice's usual one, which says what is left to pay. */
  followsBalance?: boolean;
  /** It was counted when its report was asked for, and takes nothing from the day's mail. */
  isReportNotice?: boolean;
}

/** Why this organization's mail cannot leave the server, or null if it can. */
export async function whyWithheld(tx: Queryable, context: Context): Promise<string | null> {
  if ((await loadOrganization(tx, context)).isDemo) return "A demo organization sends no mail.";
  return context.services.mailer ? null : "This server has no mail provider.";
}

/** Records an email and the job that sends it, in the transaction that calls for it. */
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
