import type { DocumentFile } from "@/lib/core/document/file";
import { ArveError } from "@/lib/core/errors";

export interface MailMessage {
  /** The same on every attempt, so that a provider can drop duplicates. */
  id: string;
  /** Shown with the server's own address, MAIL_FROM. */
  senderName: string;
  to: string[];
  cc: string[];
  /** Those to deliver it to, when the other recipients have it already. */
  onlyTo?: string[];
  replyTo: string | undefined;
  subject: string;
  text: string;
  html: string;
  attachments: DocumentFile[];
}

/** The provider accepted the message for at least one recipient. */
export interface MailReceipt {
  providerId: string;
  /** A sentence for each recipient that was refused for good. */
  refusals?: string[];
  /** Who has it, who must be tried again, and why. */
  postponed?: { reached: string[]; waiting: string[]; error: ArveError };
}

export interface DeliveryReport {
  messageId: string;
  /** `unsent`: the provider accepted the message and then failed to send it, through no fault of the recipient. */
  outcome: "sent" | "delivered" | "bounced" | "unsent";
  /** The cause of a bounce is shown to the sender. The cause of `unsent` goes only to the log. */
  cause?: string;
}

export interface Mailer {
  /** For how long the provider drops a second message with the same id. Undefined if it never does. */
  repeatsDroppedForMs?: number;
  /**
   * Throws `mail_refused` only when the message or its recipients are at fault. An error's message is shown to the
   * sender, so the provider's words go in its cause, unless they are about the sender's own recipient.
   */
  send(message: MailMessage): Promise<MailReceipt>;
  /** Checks a webhook's signature, and returns its report. Undefined for events that Arve ignores. */
  readWebhook?(body: string, headers: Headers): DeliveryReport | undefined;
}

/** A provider's own words for not taking a message. They may name the operator's account, so only the log has them. */
export class ProviderRefusal extends Error {
  override readonly name = "ProviderRefusal";
}

/** After any other failure of `send`, the message may have gone. */
export function isSurelyUnsent(error: unknown): boolean {
  return error instanceof ArveError && error.cause instanceof ProviderRefusal;
}

/** An outage, or a fault in the server's credentials or settings. The sender can mend neither. */
export function providerUnavailable(cause: unknown): ArveError {
  const message = "The mail provider is not taking this server's mail. The server's log has the cause.";
  return new ArveError("unavailable", message, { cause });
}

export function providerAtLimit(cause: ProviderRefusal, retryAfterSeconds?: number): ArveError {
  const message = "The mail provider takes no more of this server's mail for now.";
  return new ArveError("rate_limited", message, { cause, retryAfterSeconds });
}

export function contentRefused(cause: ProviderRefusal): ArveError {
  const message = "The mail provider refused this message for its size or its content.";
  return new ArveError("mail_refused", message, { cause });
}

export function mayHaveBeenSent(): ArveError {
  return new ArveError(
    "mail_refused",
    "An earlier attempt may have gone through, so another could send this twice. If it never arrived, send it anew.",
  );
}

/** For a job that was enqueued before the provider was unset. The error is retryable, so the job waits. */
export function requireMailer({ mailer }: { mailer: Mailer | undefined }): Mailer {
  if (!mailer) throw new ArveError("unavailable", "This server has no mail provider.");
  return mailer;
}

/** A provider drops a message whose id it has seen, so one that is rewritten or sent anew is a new edition. */
export function messageIdOf(id: string, edition: number): string {
  return edition === 0 ? id : `${id}-${edition}`;
}

export function parseMessageId(messageId: string): { id: string; edition: number } {
  const [id = "", edition = "0"] = messageId.split("-");
  return { id, edition: Number(edition) };
}
