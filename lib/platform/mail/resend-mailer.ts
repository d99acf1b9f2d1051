import { setTimeout as sleep } from "node:timers/promises";
import { domainToASCII } from "node:url";
import { type ErrorResponse, Resend, type WebhookEventPayload } from "resend";
import type { ResendSettings } from "@/lib/platform/settings/mail-settings";
import { ArveError } from "@/lib/core/errors";
import {
  contentRefused,
  type DeliveryReport,
  type Mailer,
  mayHaveBeenSent,
  providerAtLimit,
  ProviderRefusal,
  providerUnavailable,
} from "./mailer";

const TIMEOUT_MS = 30_000;
const HOUR_SECONDS = 3600;
const MESSAGE_TAG = "arve_id";
/** The period of Resend's limit on requests. */
const WINDOW_MS = 1000;
// A `validation_error` may as well be about the key, the sending domain or the plan. Only its message says which.
const ABOUT_RECIPIENT = /^Invalid `(?:to|cc|reply_to)` field/;
const ABOUT_CONTENT = /`(?:subject|html|text)`/;

/** Resend refuses an address that is not ASCII, so write the domain in Punycode. */
function withAsciiDomain(address: string): string {
  return address.replace(/(?<=@)[^@]+$/, (domain) => domainToASCII(domain) || domain);
}

function classifyResendError(
  { name, statusCode, message }: ErrorResponse,
  headers: Record<string, string> | null,
): ArveError {
  // The SDK gives no status when the network fails.
  if (!statusCode) return providerUnavailable(new Error(`Resend could not be reached: ${message}`));
  // Resend has had this message before, and a new release or a new MAIL_FROM has changed it since.
  if (name === "invalid_idempotent_request") return mayHaveBeenSent();
  const said = `Resend answered ${statusCode} ${name}: ${message}`;
  const mayHaveBeenTaken =
    statusCode >= 500 || statusCode === 408 || name === "concurrent_idempotent_requests";
  if (mayHaveBeenTaken) return providerUnavailable(new Error(said));

  const cause = new ProviderRefusal(said);
  // Ignore Retry-After here: it may describe the limit on requests, and not the quota.
  if (name === "daily_quota_exceeded" || name === "monthly_quota_exceeded")
    return providerAtLimit(cause, HOUR_SECONDS);
  if (statusCode === 429) return providerAtLimit(cause, Math.max(Number(headers?.["retry-after"]) || 0, 1));
  const isInvalid = statusCode === 400 || statusCode === 422;
  if (isInvalid && ABOUT_RECIPIENT.test(message))
    return new ArveError("mail_refused", `Resend answered: ${message}`, { cause });
  if (statusCode === 413 || name === "invalid_attachment" || (isInvalid && ABOUT_CONTENT.test(message)))
    return contentRefused(cause);
  return providerUnavailable(cause);
}

function toDeliveryOutcome(event: WebhookEventPayload): Omit<DeliveryReport, "messageId"> | undefined {
  switch (event.type) {
    case "email.sent":
      return { outcome: "sent" };
    case "email.delivered":
      return { outcome: "delivered" };
    case "email.bounced":
      return { outcome: "bounced", cause: event.data.bounce?.message };
    case "email.suppressed":
      return { outcome: "bounced", cause: event.data.suppressed?.message };
    case "email.failed": {
      const cause = event.data.failed?.reason;
      return /invalid.recipient/i.test(cause ?? "")
        ? { outcome: "bounced", cause: "The mail provider found a recipient's address invalid." }
        : { outcome: "unsent", cause };
    }
    default:
      return undefined;
  }
}

export function createResendMailer({ apiKey, baseUrl, from, webhookSecret }: ResendSettings): Mailer {
  const resend = new Resend(apiKey, { baseUrl });
  let windowEnds = 0;

  function verify(payload: string, headers: Headers): WebhookEventPayload {
    if (!webhookSecret) throw new ArveError("not_found", "RESEND_WEBHOOK_SECRET is not set.");
    const [id = "", timestamp = "", signature = ""] = ["id", "timestamp", "signature"].map(
      (name) => headers.get(`svix-${name}`) ?? "",
    );
    try {
      return resend.webhooks.verify({ payload, headers: { id, timestamp, signature }, webhookSecret });
    } catch (cause) {
      throw new ArveError("unauthenticated", "The webhook's signature is wrong or too old.", { cause });
    }
  }

  return {
    // Resend keeps a key for 24 hours.
    repeatsDroppedForMs: 23 * HOUR_SECONDS * 1000,

    async send({ id, senderName, to, cc, onlyTo, replyTo, attachments, ...message }) {
      // Wait out the rate limit here. Otherwise each refused job makes room for the next, which is refused too.
      if (performance.now() < windowEnds) await sleep(windowEnds - performance.now());
      const { data, error, headers } = await resend.emails.send(
        {
          ...message,
          from: `"${senderName.replace(/["\\<>]/g, "")}" <${withAsciiDomain(from)}>`,
          to: (onlyTo ?? to).map(withAsciiDomain),
          cc: !onlyTo && cc.length > 0 ? cc.map(withAsciiDomain) : undefined,
          replyTo: replyTo && withAsciiDomain(replyTo),
          attachments: attachments.map(({ bytes, filename, contentType }) => ({
            filename,
            contentType,
            content: Buffer.from(bytes).toString("base64"),
          })),
          // A webhook may come before the answer that holds Resend's id, so it finds the message by ours.
          tags: [{ name: MESSAGE_TAG, value: id }],
        },
        { idempotencyKey: id, signal: AbortSignal.timeout(TIMEOUT_MS) },
      );
      if (headers?.["ratelimit-remaining"] === "0") windowEnds = performance.now() + WINDOW_MS;
      if (error) throw classifyResendError(error, headers);
      return { providerId: data.id };
    },

    readWebhook(body, headers) {
      const event = verify(body, headers);
      const outcome = toDeliveryOutcome(event);
      const messageId = outcome && "tags" in event.data ? event.data.tags?.[MESSAGE_TAG] : undefined;
      return outcome && messageId ? { messageId, ...outcome } : undefined;
    },
  };
}
