import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { startStandIn } from "./stand-in";

const refusal = (statusCode, name, message, headers) => [statusCode, { statusCode, name, message }, headers];

/** What is wrong with the operator's account or settings. Each names something that no tenant may read. */
export const ACCOUNT_FAULTS = {
  "no key": refusal(401, "missing_api_key", "operator-secret has no key."),
  "deleted key": refusal(401, "validation_error", "The key operator-secret is invalid."),
  "malformed key": refusal(400, "validation_error", "The key operator-secret is invalid."),
  "wrong key": refusal(403, "invalid_api_key", "The key operator-secret is invalid."),
  "unverified domain": refusal(403, "validation_error", "operator-secret.example is not verified."),
  "trial account": refusal(403, "validation_error", "You can send only to operator-secret@example.com."),
  "bad sender": refusal(422, "validation_error", "Invalid `from` field: operator-secret."),
  "wrong base URL": refusal(404, "not_found", "There is no /operator-secret."),
  "month's quota": refusal(429, "monthly_quota_exceeded", "operator-secret has used its quota."),
  "security block": refusal(451, "security_error", "operator-secret is under review."),
};

const FAULTS = {
  ...ACCOUNT_FAULTS,
  "bad attachment": refusal(422, "invalid_attachment", "The plan of operator-secret takes no such file."),
  "rate limit": refusal(429, "rate_limit_exceeded", "Too many requests.", { "retry-after": "2" }),
  "day's quota": refusal(429, "daily_quota_exceeded", "The quota is used up.", { "retry-after": "1" }),
  "full window": refusal(429, "rate_limit_exceeded", "Too many requests.", { "ratelimit-remaining": "0" }),
  outage: refusal(500, "internal_server_error", "An unexpected error occurred."),
  "bad address": refusal(422, "validation_error", "Invalid `to` field."),
};

/**
 * Resend's POST /emails as its docs describe it, for the real SDK to talk to. `nextFault` may name one of the
 * faults above, or "lost answer", where the email is accepted but the caller never hears so.
 */
export async function startResend() {
  const webhookKey = randomBytes(24);
  const byKey = new Map();
  const resend = { accepted: [], requests: 0, nextFault: () => undefined };

  const url = await startStandIn(({ headers }, body) => {
    resend.requests++;
    if (headers.authorization !== "Bearer re_test")
      return refusal(401, "missing_api_key", "Missing API key.");
    const fault = resend.nextFault();
    if (FAULTS[fault]) return FAULTS[fault];
    const key = headers["idempotency-key"] ?? randomUUID();
    if (!byKey.has(key)) {
      byKey.set(key, { id: randomUUID(), body });
      resend.accepted.push(JSON.parse(body));
    }
    if (byKey.get(key).body !== body)
      return refusal(409, "invalid_idempotent_request", "The key was used with another payload.");
    return fault === "lost answer" ? undefined : [200, { id: byKey.get(key).id }];
  });

  return Object.assign(resend, {
    settings: {
      RESEND_API_KEY: "re_test",
      RESEND_BASE_URL: url,
      RESEND_WEBHOOK_SECRET: `whsec_${webhookKey.toString("base64")}`,
      MAIL_FROM: "billing@arve.example",
    },
    failWith: (...faults) => void (resend.nextFault = () => faults.shift()),
    /** The request that Resend would make to tell of an accepted email. */
    webhook(type, email, data = {}, sentAt = Date.now()) {
      const tags = Object.fromEntries(email.tags.map(({ name, value }) => [name, value]));
      const body = JSON.stringify({ type, data: { tags, ...data } });
      const id = `msg_${randomUUID()}`;
      const timestamp = String(Math.floor(sentAt / 1000));
      const signature = createHmac("sha256", webhookKey)
        .update(`${id}.${timestamp}.${body}`)
        .digest("base64");
      return {
        method: "POST",
        body,
        headers: { "svix-id": id, "svix-timestamp": timestamp, "svix-signature": `v1,${signature}` },
      };
    },
  });
}
