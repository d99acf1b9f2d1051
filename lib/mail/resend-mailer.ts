import { setTimeout as sleep } from "node:timers/promises";
import { domainToASCII } from "node:url";
import { type ErrorResponse, Resend, type WebhookEventPayload } from "resend";
import type { ResendSettings } from "@/lib/config/mail-settings";
import { ArveError } from "@/lib/errors";
import { type DeliveryReport, type Mailer, mayHaveGone } from "./mailer";

const TIMEOUT_MS = 30_000;
const HOUR_SECONDS = 3600;
const MESSAGE_TAG = "arve_id";
/** The period of Resend's limit on requests. */
const WINDOW_MS = 1000;

/** Resend refuses an address that is not ASCII, and a domain has such a form. */
function withAsciiDomain(address: string): string {
  return address.replace(/[^@]+$/, (domain) => domainToASCII(domain) || domain);
}

function failureOf(
  { name, statusCode, message }: ErrorResponse,
  headers: Record<string, string> | null,
): ArveError {
  const said = `Resend answered: ${message}`;
  if (statusCode === 429 && name !== "monthly_quota_exceeded") {
    // The header may speak only of the limit on requests, even when it is the day's quota that has run out.
    const leastWait = name === "daily_quota_exceeded" ? HOUR_SECONDS : 1;
    return new ArveError("rate_limited", said, {
      retryAfterSeconds: Math.max(Number(headers?.["retry-after"]) || 0, leastWait),
    });
  }
  // Resend has had this message before, and a new release or a new MAIL_FROM has changed it since.
  if (name === "invalid_idempotent_request") return mayHaveGone();
  // The SDK gives no status when the network fails.
  if (!statusCode) return new ArveError("unavailable", "Resend could not be reached.");
  const isPassing = statusCode >= 500 || statusCode === 408 || name === "concurrent_idempotent_requests";
  return new ArveError(isPassing ? "unavailable" : "mail_refused", said);
}

function newsOf(event: WebhookEventPayload): Omit<DeliveryReport, "messageId"> | undefined {
  switch (event.type) {
    case "email.sent":
      return { outcome: "sent" };
    case "email.delivered":
      return { outcome: "delivered" };
    case "email.bounced":
      return { outcome: "bounced", cause: event.data.bounce?.message };
    case "email.suppressed":
      return { outcome: "bounced", cause: event.data.suppressed?.message };
    case "email.failed":
      return { outcome: "bounced", cause: event.data.failed?.reason };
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

    async send({ id, senderName, to, cc, replyTo, attachments, ...message }) {
      // A job that is told to wait makes room for the next, so a backlog would otherwise be refused at full speed.
      if (performance.now() < windowEnds) await sleep(windowEnds - performance.now());
      const { data, error, headers } = await resend.emails.send(
        {
          ...message,
          from: `"${senderName.replace(/["\\<>]/g, "")}" <${withAsciiDomain(from)}>`,
          to: to.map(withAsciiDomain),
          cc: cc.length > 0 ? cc.map(withAsciiDomain) : undefined,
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
      if (error) throw failureOf(error, headers);
      return { providerId: data.id };
    },

    readWebhook(body, headers) {
      const event = verify(body, headers);
      const news = newsOf(event);
      const messageId = news && "tags" in event.data ? event.data.tags?.[MESSAGE_TAG] : undefined;
      return news && messageId ? { messageId, ...news } : undefined;
    },
  };
}
