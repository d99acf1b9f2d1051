import { composeMessage } from "@/lib/platform/mail/compose-message";
import { requireMailer } from "@/lib/platform/mail/mailer";
import type { Services } from "@/lib/platform/services";

interface LinkMail {
  id: string;
  to: string;
  subject: string;
  opening: string;
  link: { label: string; url: string };
  expiresAt: Date;
}

/** Goes straight to the provider. In the outbox, any member could read the link and use it. */
export async function mailLink(
  services: Pick<Services, "mailer">,
  { id, to, subject, opening, link, expiresAt }: LinkMail,
): Promise<void> {
  const expiry = expiresAt.toISOString().replace(/T(\d\d:\d\d).*/, " at $1 UTC");
  const body = `${opening} The link works once, until ${expiry}.\n\nIf you did not expect this message, ignore it.`;
  const letter = { senderName: "Arve", to: [to], cc: [], locale: "en", subject, body, link };
  await requireMailer(services).send(await composeMessage(`link_${id}`, letter));
}
