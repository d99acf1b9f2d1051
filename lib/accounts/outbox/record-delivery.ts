import { eq } from "drizzle-orm";
import { emails } from "@/db/schema/emails";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { type DeliveryReport, parseMessageId } from "@/lib/platform/mail/mailer";
import type { Services } from "@/lib/platform/services";
import { whereEmail, recordEmailEvent } from "./emails";
import { requeueEmail, requeueLink } from "./requeue-unsent";

/** Each outcome is recorded once, in whatever order and however often it is reported. */
export function recordDelivery(
  context: Context,
  { messageId, outcome, cause, providerId }: DeliveryReport & { providerId?: string },
): Promise<void> {
  if (outcome === "unsent") return requeueEmail(context, messageId);
  const { id, edition } = parseMessageId(messageId);
  return context.transaction(async (tx) => {
    const [row] = await tx.select().from(emails).where(whereEmail(context, id)).for("update");
    // Ignore a late `sent` about an earlier edition, which the provider then failed to send.
    if (!row || (outcome === "sent" && edition !== row.edition)) return;
    const now = context.services.now();
    const isNewDelivery = outcome === "delivered" && !row.deliveredAt;
    const isNewBounce = outcome === "bounced" && !row.bouncedAt;
    await tx
      .update(emails)
      .set({
        providerId,
        uncertainSince: null,
        partlySent: null,
        // Any of these outcomes shows that the provider accepted it.
        ...(!row.sentAt && { sentAt: now, cause: null }),
        ...(isNewDelivery && { deliveredAt: now }),
        ...(isNewBounce && { bouncedAt: now, cause: cause ?? "No reason was given." }),
      })
      .where(whereEmail(context, id));
    if (!row.sentAt) await recordEmailEvent(tx, context, row, "email.sent");
    if (isNewDelivery) await recordEmailEvent(tx, context, row, "email.delivered");
    if (isNewBounce) await recordEmailEvent(tx, context, row, "email.bounced", cause);
  });
}

/** Mail with a secret link is in no outbox, so only the log can tell that it bounced. */
export async function receiveMailWebhook(services: Services, body: string, headers: Headers): Promise<void> {
  if (!services.mailer?.readWebhook)
    throw new ArveError("not_found", "This server does not send mail through Resend.");
  const report = services.mailer.readWebhook(body, headers);
  if (!report) return;
  if (report.outcome === "unsent")
    services.log.warn(report, "The mail provider took a message and could not send it");
  const [owner] = await services.db
    .select({ id: emails.organizationId })
    .from(emails)
    .where(eq(emails.id, parseMessageId(report.messageId).id));
  if (owner) await recordDelivery(contextFor(services, owner.id, SYSTEM), report);
  else if (report.outcome === "unsent") await requeueLink(services, report.messageId);
  else if (report.outcome === "bounced")
    services.log.warn(report, "An account link or an invitation bounced");
}
