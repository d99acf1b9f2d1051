import type { DocumentFile } from "@/lib/document/file";
import { ArveError } from "@/lib/errors";

export interface Message {
  /** The same on every attempt, which is how a provider knows a repeat. */
  id: string;
  /** The address is the server's own. */
  senderName: string;
  to: string[];
  cc: string[];
  replyTo: string | undefined;
  subject: string;
  text: string;
  html: string;
  attachments: DocumentFile[];
}

export interface Receipt {
  providerId: string;
  /** Why some recipients were refused, though others were not. */
  partlyRefused?: string;
}

export interface DeliveryReport {
  messageId: string;
  outcome: "sent" | "delivered" | "bounced";
  cause?: string;
}

export interface Mailer {
  /** For how long the provider sends a message only once, however often it is given. Undefined if it never does. */
  repeatsDroppedForMs?: number;
  /**
   * Throws `mail_refused` when trying again cannot help, and `rate_limited` when waiting can. After either, nothing
   * was sent. After any other error it may have been.
   */
  send(message: Message): Promise<Receipt>;
  /** Checks a webhook's signature, and returns its news if that is of use to us. */
  readWebhook?(body: string, headers: Headers): DeliveryReport | undefined;
}

export function mayHaveGone(): ArveError {
  return new ArveError(
    "mail_refused",
    "An earlier attempt may have gone through, so another could send this twice. If it never arrived, send it anew.",
  );
}
