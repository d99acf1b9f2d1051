import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { accountLinks, users } from "@/db/schema/accounts";
import { defineServerJob, jobType } from "@/lib/platform/jobs/define-job";
import type { Services } from "@/lib/platform/services";
import { urlOfLink } from "./account-links";
import { mailLink } from "./mail-link";
import type { LinkPurpose } from "@/lib/core/enums";

export const SEND_ACCOUNT_LINK_JOB = jobType("send-account-link", z.object({ linkId: z.string() }));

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
  await mailLink(services, {
    id: link.id,
    to: email,
    subject,
    opening,
    link: { label, url: urlOfLink(services, link) },
    expiresAt: link.expiresAt,
  });
}

export const sendAccountLinkJob = defineServerJob({
  type: SEND_ACCOUNT_LINK_JOB,
  title: "Sending an account link",
  lane: "quick",
  steps: { send },
});
