import { createTransport } from "nodemailer";
import type { SmtpSettings } from "@/lib/platform/settings/mail-settings";
import { ArveError, messageOf } from "@/lib/core/errors";
import { contentRefused, type Mailer, providerAtLimit, ProviderRefusal, providerUnavailable } from "./mailer";

const TIMEOUTS_MS = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 };

/** What nodemailer puts on its errors. */
interface SmtpFailure {
  code?: string;
  command?: string;
  response?: string;
  recipient?: string;
  rejectedErrors?: SmtpFailure[];
}

// A server may refuse the sender, a relay or a quota in answer to a recipient, and with the same 550 as an unknown
// mailbox. So a reply is read by its enhanced status (RFC 3463) where that is plain, and otherwise by its words.
const BAD_MAILBOX = /^5\d\d[ -]5\.(?:1\.(?:[1-46]|10)|2\.[1-3]|6\.7)\b/;
const MAYBE_BAD_MAILBOX = /^5(?:0[14]|5[0136])(?![ -]5\.(?:1\.[78]|3\.|4\.5|7\.))/;
const ABOUT_SENDER =
  /relay|auth|log ?in|password|credential|send(?:er|ing)|from|verif|tls|spam|block|listed|suspend|\bip\b|limit|quota|too many/i;
const ABOUT_RECIPIENT = /mailbox|recipient|no such|unknown|address/i;
const OVER_QUOTA = /^\d{3}[ -][45]\.4\.5\b|quota|limit exceeded|sending limit/i;
const FULL_MAILBOX = /^\d{3}[ -][45]\.2\.2\b|mailbox/i;
const BAD_CONTENT = /^552(?![ -]5\.[47]\.)|^5\d\d[ -]5\.(?:3\.4|2\.3|6\.\d)/;

function isOverQuota({ recipient = "", response = "" }: SmtpFailure): boolean {
  return OVER_QUOTA.test(response.replaceAll(recipient, "")) && !FULL_MAILBOX.test(response);
}

/** The sentence for the sender, if this recipient is refused for good. */
function refusalOfRecipient({ recipient = "", response = "" }: SmtpFailure): string | undefined {
  const words = response.replaceAll(recipient, "");
  const quoted = `The mail server refused ${recipient}: “${response}”.`;
  if (BAD_MAILBOX.test(words)) return quoted;
  if (!MAYBE_BAD_MAILBOX.test(words) || ABOUT_SENDER.test(words)) return undefined;
  return ABOUT_RECIPIENT.test(words) ? quoted : `The mail server refused ${recipient}.`;
}

function quoteReplies(failures: SmtpFailure[]): ProviderRefusal {
  return new ProviderRefusal(
    failures.map(({ command, response }) => `The mail server answered ${command}: ${response}`).join("\n"),
  );
}

/** The retryable error for recipients that the server has deferred. */
function postponementError(failures: SmtpFailure[]): ArveError {
  const cause = quoteReplies(failures);
  if (failures.some(isOverQuota)) return providerAtLimit(cause);
  const recipients = failures.map(({ recipient }) => recipient).join(", ");
  return new ArveError("unavailable", `The mail server is not taking mail for ${recipients}.`, { cause });
}

function splitRejections(rejections: SmtpFailure[]): { refusals: string[]; deferred: SmtpFailure[] } {
  return {
    refusals: rejections.flatMap((rejection) => refusalOfRecipient(rejection) ?? []),
    deferred: rejections.filter((rejection) => !refusalOfRecipient(rejection)),
  };
}

/** The error for a message that reached no recipient. */
function classifySmtpError(error: unknown): ArveError {
  const failure = Object(error) as SmtpFailure;
  const { code, command, response, rejectedErrors } = failure;
  if (rejectedErrors) {
    const { refusals, deferred } = splitRejections(rejectedErrors);
    if (deferred.length > 0) return postponementError(deferred);
    return new ArveError("mail_refused", refusals.join(" "), { cause: quoteReplies(rejectedErrors) });
  }
  if (!response || !/^[45]\d\d/.test(response)) {
    // nodemailer itself refuses a message that is larger than the server says it takes.
    if (code === "EMESSAGE") return contentRefused(new ProviderRefusal(messageOf(error)));
    return providerUnavailable(error);
  }
  const cause = quoteReplies([failure]);
  if (isOverQuota(failure)) return providerAtLimit(cause);
  return command === "DATA" && BAD_CONTENT.test(response)
    ? contentRefused(cause)
    : providerUnavailable(cause);
}

export function createSmtpMailer({ url, from }: SmtpSettings): Mailer {
  // nodemailer ignores other options when it is given a URL, but reads them from its query.
  const address = new URL(url);
  for (const [name, value] of Object.entries(TIMEOUTS_MS)) {
    if (!address.searchParams.has(name)) address.searchParams.set(name, String(value));
  }
  const transport = createTransport(address.href);

  return {
    async send({ id, senderName, onlyTo, attachments, ...message }) {
      const sent = await transport
        .sendMail({
          ...message,
          from: { name: senderName, address: from },
          envelope: onlyTo && { from, to: onlyTo },
          // SMTP has no idempotency key, but many mailboxes drop a second message with the same id.
          messageId: `<${id}@${from.split("@").at(-1)}>`,
          attachments: attachments.map(({ bytes, filename, contentType }) => ({
            filename,
            contentType,
            content: Buffer.from(bytes),
          })),
        })
        .catch((error: unknown) => Promise.reject(classifySmtpError(error)));
      const { refusals, deferred } = splitRejections((sent as SmtpFailure).rejectedErrors ?? []);
      const receipt = { providerId: sent.messageId, refusals };
      if (deferred.length === 0) return receipt;
      const reached = sent.accepted.map((each) => (typeof each === "string" ? each : each.address));
      const waiting = deferred.flatMap(({ recipient }) => recipient ?? []);
      return { ...receipt, postponed: { reached, waiting, error: postponementError(deferred) } };
    },
  };
}
