import { createTransport } from "nodemailer";
import type { SmtpSettings } from "@/lib/config/mail-settings";
import { ArveError, messageOf, systemErrorCode } from "@/lib/errors";
import type { Mailer } from "./mailer";

const TIMEOUTS_MS = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 };

/** In SMTP a 5xx reply is final, and a 4xx asks for another try. */
function failureOf(cause: unknown): ArveError {
  const { responseCode, response } = Object(cause) as { responseCode?: number; response?: string };
  if (responseCode) {
    return new ArveError(
      responseCode >= 500 ? "mail_refused" : "unavailable",
      `The mail server answered: ${response}`,
    );
  }
  if (systemErrorCode(cause) === "EMESSAGE") return new ArveError("mail_refused", messageOf(cause));
  return new ArveError("unavailable", "The mail server could not be reached.", { cause });
}

export function createSmtpMailer({ url, from }: SmtpSettings): Mailer {
  // nodemailer ignores other options when it is given a URL, but reads them from its query.
  const address = new URL(url);
  for (const [name, value] of Object.entries(TIMEOUTS_MS)) {
    if (!address.searchParams.has(name)) address.searchParams.set(name, String(value));
  }
  const transport = createTransport(address.href);

  return {
    async send({ id, senderName, attachments, ...message }) {
      const sent = await transport
        .sendMail({
          ...message,
          from: { name: senderName, address: from },
          // SMTP cannot tell a repeat, but many mailboxes drop a second message with the same id.
          messageId: `<${id}@${from.split("@").at(-1)}>`,
          attachments: attachments.map(({ bytes, filename, contentType }) => ({
            filename,
            contentType,
            content: Buffer.from(bytes),
          })),
        })
        .catch((cause: unknown) => Promise.reject(failureOf(cause)));
      const refused = sent.rejected.map((recipient) =>
        typeof recipient === "string" ? recipient : recipient.address,
      );
      const partlyRefused =
        refused.length > 0
          ? `The mail server refused ${refused.join(", ")}, and took the others.`
          : undefined;
      return { providerId: sent.messageId, partlyRefused };
    },
  };
}
