import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { accountLinks, users } from "@/db/schema/accounts";
import { defineServerJob } from "@/lib/jobs/define-job";
import { composeMessage } from "@/lib/mail/compose-message";
import { requireMailer } from "@/lib/mail/require-mailer";
import type { Services } from "@/lib/services";
import { urlOfLink } from "./account-links";
import type { LinkPurpose } from "./schemas";

const WORDS: Record<LinkPurpose, { subject: string; opening: string; label: string }> = {
  "sign-in": {
    subject: "Sign in to Arve",
    opening: "Here is the link to sign in that you asked for.",
    label: "Sign in",
  },
  "verify-email": {
    subject: "Confirm your address for Arve",
    opening: "Confirm that this address is yours, and you can email your invoices.",
    label: "Confirm the address",
  },
  "reset-password": {
    subject: "Reset your Arve password",
    opening: "Here is the link to choose a new password.",
    label: "Choose a password",
  },
};

async function send(services: Services, { linkId }: { linkId: string }): Promise<void> {
  const [found] = await services.db
    .select({ link: accountLinks, email: users.email })
    .from(accountLinks)
    .innerJoin(users, eq(users.id, accountLinks.userId))
    .where(and(eq(accountLinks.id, linkId), gt(accountLinks.expiresAt, services.now())));
  // A link that has been used or has expired is no longer worth sending.
  if (!found) return;

  const { link, email } = found;
  const { subject, opening, label } = WORDS[link.purpose];
  const expiry = link.expiresAt.toISOString().replace(/T(\d\d:\d\d).*/, " at $1 UTC");
  const body = `${opening} The link works once, until ${expiry}.\n\nIf this was not you, ignore this message.`;
  const letter = {
    senderName: "Arve",
    to: [email],
    cc: [],
    locale: "en",
    subject,
    body,
    link: { label, url: urlOfLink(services, link) },
  };
  await requireMailer(services).send(await composeMessage(`link_${link.id}`, letter));
}

export const sendAccountLinkJob = defineServerJob({
  title: "Sending an account link",
  lane: "quick",
  payload: z.object({ linkId: z.string() }),
  steps: { send },
});
