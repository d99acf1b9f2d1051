import { and, isNull } from "drizzle-orm";
import { z } from "zod";
import { onlyRow } from "@/db/client";
import { type EmailRow, emails } from "@/db/schema/emails";
import { type Context, within } from "@/lib/context";
import type { DocumentFile } from "@/lib/document/file";
import { ArveError } from "@/lib/errors";
import { invoiceAttachments } from "@/lib/invoices/invoice-attachments";
import { defineJob } from "@/lib/jobs/define-job";
import { composeMessage } from "@/lib/mail/compose-message";
import { mayHaveGone } from "@/lib/mail/mailer";
import { requireMailer } from "@/lib/mail/require-mailer";
import { loadBalance } from "@/lib/payments/keep-balances";
import { isEmail, recordEmailEvent } from "./email-row";
import { recordDelivery } from "./record-delivery";

async function readAttachments(context: Context, { attached }: EmailRow): Promise<DocumentFile[]> {
  if (!attached) return [];
  if ("invoiceId" in attached) return invoiceAttachments(context, attached.invoiceId);
  const stored = await context.services.storage.get(attached.storageKey);
  if (!stored) throw new ArveError("not_found", `${attached.filename} is no longer stored.`);
  return [{ bytes: stored.bytes, filename: attached.filename, contentType: attached.contentType }];
}

async function change(context: Context, id: string, changes: Partial<EmailRow>): Promise<EmailRow[]> {
  return context.transaction((tx) =>
    tx
      .update(emails)
      .set(changes)
      .where(and(isEmail(context, id), isNull(emails.sentAt)))
      .returning(),
  );
}

async function isNeedlessReminder(context: Context, { kind, subjectId }: EmailRow): Promise<boolean> {
  if (kind !== "reminder") return false;
  return (await context.transaction((tx) => loadBalance(tx, context, subjectId))).overdueAfter === null;
}

async function send(context: Context, { emailId }: { emailId: string }): Promise<void> {
  const row = onlyRow(
    await context.transaction((tx) => tx.select().from(emails).where(isEmail(context, emailId))),
  );
  if (row.sentAt || row.withheld) return;
  if (await isNeedlessReminder(context, row)) {
    const cause = row.uncertainSince
      ? "The invoice was settled, so this was not tried again. An earlier attempt may have gone through."
      : "The invoice was settled before this could be sent.";
    return context.transaction(async (tx) => {
      await change(within(context, tx), emailId, { withheld: true, cause });
      await recordEmailEvent(tx, context, row, "email.withheld", cause);
    });
  }
  const mailer = requireMailer(context.services);
  const now = context.services.now();
  const uncertainSince = row.uncertainSince ?? now;
  if (now.getTime() - uncertainSince.getTime() > (mailer.repeatsDroppedForMs ?? Infinity))
    throw mayHaveGone();
  const message = await composeMessage(emailId, row.letter, await readAttachments(context, row));

  await change(context, emailId, { uncertainSince });
  const { providerId, partlyRefused } = await mailer.send(message).catch(async (error: unknown) => {
    const surelyUnsent = error instanceof ArveError && ["mail_refused", "rate_limited"].includes(error.code);
    if (surelyUnsent) await change(context, emailId, { uncertainSince: row.uncertainSince });
    throw error;
  });
  await recordDelivery(context, {
    messageId: emailId,
    providerId,
    outcome: partlyRefused ? "bounced" : "sent",
    cause: partlyRefused,
  });
}

export const sendEmailJob = defineJob({
  title: "Sending an email",
  lane: "quick",
  payload: z.object({ emailId: z.string() }),
  steps: { send },
  async onFailure(context, { emailId }, cause) {
    const [row] = await change(context, emailId, { failedAt: context.services.now(), cause });
    if (row) await context.transaction((tx) => recordEmailEvent(tx, context, row, "email.failed", cause));
  },
  async onRetry(context, { emailId }) {
    const [row] = await change(context, emailId, { failedAt: null, cause: null });
    if (row) await context.transaction((tx) => recordEmailEvent(tx, context, row, "email.queued"));
  },
});
