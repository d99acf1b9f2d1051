import { and, eq, isNull } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type Attached, type EmailRow, emails } from "@/db/schema/emails";
import { type Context, within } from "@/lib/platform/context";
import type { DocumentFile } from "@/lib/core/document/file";
import { ArveError } from "@/lib/core/errors";
import { defineJob, type Job } from "@/lib/platform/jobs/define-job";
import { composeMessage } from "@/lib/platform/mail/compose-message";
import {
  isSurelyUnsent,
  mayHaveBeenSent,
  messageIdOf,
  type MailReceipt,
  requireMailer,
} from "@/lib/platform/mail/mailer";
import { whereEmail, recordEmailEvent } from "./emails";
import { recordDelivery } from "./record-delivery";
import { MAX_EDITIONS, postponeUntil } from "./requeue-unsent";
import { SEND_EMAIL_JOB } from "./queue-email";

/** What the feature that queues a kind of email is asked before each attempt to send one. */
export interface EmailRules {
  /** Reads the files that the email's `attached` names. They must be the same bytes every time. */
  readAttachments?(context: Context, attached: Attached): Promise<DocumentFile[]>;
  /**
   * What the email should say now, or why it is no longer wanted, such as "The invoice was settled".
   * It runs in the transaction that holds the email's lock.
   */
  refresh?(context: Context, email: EmailRow): Promise<{ body: string } | { unwantedBecause: string }>;
}

type RulesByKind = Record<EmailRow["kind"], EmailRules>;

async function readAttachments(context: Context, row: EmailRow, rules: EmailRules): Promise<DocumentFile[]> {
  if (!row.attached) return [];
  const files = await rules.readAttachments?.(context, row.attached);
  if (!files?.length) throw new Error(`The rules for ${row.kind} emails did not read what is attached.`);
  return files;
}

async function lockEmail(tx: Queryable, context: Context, id: string): Promise<EmailRow> {
  return onlyRow(await tx.select().from(emails).where(whereEmail(context, id)).for("update"));
}

/** Changes nothing, and returns nothing, if the email has been sent or has a newer edition by now. */
async function updateIfUnsent(
  context: Context,
  { id, edition }: EmailRow,
  changes: Partial<EmailRow>,
): Promise<EmailRow | undefined> {
  const [changed] = await context.transaction((tx) =>
    tx
      .update(emails)
      .set(changes)
      .where(and(whereEmail(context, id), eq(emails.edition, edition), isNull(emails.sentAt)))
      .returning(),
  );
  return changed;
}

/** Adds to the cause of a delay or a failure which recipients already have the email. */
function withRecipientsReached(cause: string, { partlySent }: Pick<EmailRow, "partlySent">): string {
  if (!partlySent) return cause;
  return [cause, `It was sent to ${partlySent.reached.join(", ")}.`, ...partlySent.refusals].join(" ");
}

async function withhold(tx: Queryable, context: Context, row: EmailRow, reason: string): Promise<void> {
  const why = row.uncertainSince
    ? `${reason}, so this was not tried again. An earlier attempt may have gone through.`
    : `${reason} before this could be sent.`;
  const cause = withRecipientsReached(why, row);
  await updateIfUnsent(within(context, tx), row, { withheld: true, cause });
  await recordEmailEvent(tx, context, row, "email.withheld", cause);
}

/** The email as it should be sent now. Undefined if there is nothing to send. */
function loadUpToDate(context: Context, id: string, rules: RulesByKind): Promise<EmailRow | undefined> {
  return context.transaction(async (tx) => {
    const row = await lockEmail(tx, context, id);
    if (row.sentAt || row.withheld) return undefined;
    const current = await rules[row.kind].refresh?.(within(context, tx), row);
    if (!current) return row;
    if ("unwantedBecause" in current) {
      await withhold(tx, context, row, current.unwantedBecause);
      return undefined;
    }
    // If an earlier attempt may have arrived, keep the text: only an identical message is dropped as a duplicate.
    if (current.body === row.letter.body || row.uncertainSince || row.partlySent) return row;
    const letter = { ...row.letter, body: current.body };
    return updateIfUnsent(within(context, tx), row, { letter, edition: row.edition + 1 });
  });
}

async function recordReceipt(context: Context, row: EmailRow, receipt: MailReceipt): Promise<void> {
  const { providerId, postponed } = receipt;
  const refusals = [...(row.partlySent?.refusals ?? []), ...(receipt.refusals ?? [])];
  if (postponed) {
    const { waiting, error } = postponed;
    const reached = [...(row.partlySent?.reached ?? []), ...postponed.reached];
    const partlySent = { reached, waiting, refusals };
    const cause = withRecipientsReached(`This is still to go to ${waiting.join(", ")}.`, { partlySent });
    await updateIfUnsent(context, row, { partlySent, cause, providerId, uncertainSince: null });
    throw error;
  }
  await recordDelivery(context, {
    messageId: messageIdOf(row.id, row.edition),
    providerId,
    ...(refusals.length > 0
      ? { outcome: "bounced", cause: `${refusals.join(" ")} It was sent to the others.` }
      : { outcome: "sent" }),
  });
}

async function send(context: Context, emailId: string, rules: RulesByKind): Promise<void> {
  const row = await loadUpToDate(context, emailId, rules);
  if (!row) return;
  const mailer = requireMailer(context.services);
  const now = context.services.now();
  if (row.heldUntil && row.edition >= MAX_EDITIONS)
    throw new ArveError(
      "mail_refused",
      "The mail provider kept failing to send this. The server's log has the cause.",
    );
  if (row.heldUntil) postponeUntil(row.heldUntil, now);
  const uncertainSince = row.uncertainSince ?? now;
  if (now.getTime() - uncertainSince.getTime() > (mailer.repeatsDroppedForMs ?? Infinity))
    throw mayHaveBeenSent();
  const messageId = messageIdOf(emailId, row.edition);
  const attachments = await readAttachments(context, row, rules[row.kind]);
  const message = await composeMessage(messageId, row.letter, attachments);

  // Another run, or a webhook, may have changed the email while the attachments were read.
  if (!(await updateIfUnsent(context, row, { uncertainSince }))) return send(context, emailId, rules);
  const receipt = await mailer
    .send({ ...message, onlyTo: row.partlySent?.waiting })
    .catch(async (error: unknown) => {
      if (isSurelyUnsent(error)) await updateIfUnsent(context, row, { uncertainSince: row.uncertainSince });
      throw error;
    });
  await recordReceipt(context, row, receipt);
}

function markFailed(context: Context, emailId: string, why: string): Promise<void> {
  return context.transaction(async (tx) => {
    const row = await lockEmail(tx, context, emailId);
    const cause = withRecipientsReached(why, row);
    if (await updateIfUnsent(within(context, tx), row, { failedAt: context.services.now(), cause }))
      await recordEmailEvent(tx, context, row, "email.failed", cause);
  });
}

function markQueuedAgain(context: Context, emailId: string): Promise<void> {
  return context.transaction(async (tx) => {
    const row = await lockEmail(tx, context, emailId);
    if (await updateIfUnsent(within(context, tx), row, { failedAt: null, heldUntil: null, cause: null }))
      await recordEmailEvent(tx, context, row, "email.queued");
  });
}

export function defineSendEmailJob(rules: RulesByKind): Job<{ emailId: string }> {
  return defineJob({
    type: SEND_EMAIL_JOB,
    title: "Sending an email",
    lane: "quick",
    steps: { send: (context, { emailId }) => send(context, emailId, rules) },
    onFailure: (context, { emailId }, why) => markFailed(context, emailId, why),
    onRetry: (context, { emailId }) => markQueuedAgain(context, emailId),
  });
}
