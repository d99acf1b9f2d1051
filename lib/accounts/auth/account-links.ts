import { createHmac } from "node:crypto";
import { and, eq, gt, type SQL } from "drizzle-orm";
import { z } from "zod";
import { onlyRow, type Queryable } from "@/db/client";
import { type AccountLinkRow, accountLinks, users } from "@/db/schema/accounts";
import type { LinkPurpose } from "@/lib/core/enums";
import { ArveError, notFound } from "@/lib/core/errors";
import { randomToken, sha256 } from "@/lib/platform/crypto";
import { defineServerJob, jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { composeMessage } from "@/lib/platform/mail/compose-message";
import { requireMailer } from "@/lib/platform/mail/mailer";
import { consumeRateLimit } from "@/lib/platform/rate-limit";
import type { Services } from "@/lib/platform/services";
import type { LinkRequest } from "./schemas";

const PAGES: Record<LinkPurpose, string> = {
  "sign-in": "/sign-in/link",
  "verify-email": "/verify-email",
  "reset-password": "/reset-password",
};

interface NewLink {
  purpose: LinkPurpose;
  userId: string;
  activeOrganizationId?: string;
  lifeHours: number;
}

/**
 * Derived from the link's id and the server's secret, so the mailing job can compute it and a reader of the
 * database cannot.
 */
export function linkToken({ authSecret }: Pick<Services, "authSecret">, id: string): string {
  return createHmac("sha256", authSecret).update(`account link ${id}`).digest("hex");
}

export function urlOfLink(services: Services, { id, purpose }: AccountLinkRow): string {
  return `${services.settings.appUrl}${PAGES[purpose]}?token=${linkToken(services, id)}`;
}

export async function createAccountLink(
  tx: Queryable,
  services: Services,
  { lifeHours, ...link }: NewLink,
): Promise<AccountLinkRow> {
  const id = randomToken();
  const expiresAt = new Date(services.now().getTime() + lifeHours * 3_600_000);
  return onlyRow(
    await tx
      .insert(accountLinks)
      .values({ id, tokenHash: sha256(linkToken(services, id)), expiresAt, ...link })
      .returning(),
  );
}

function whereUsable({ now }: Services, purpose: LinkPurpose, token: string): SQL | undefined {
  return and(
    eq(accountLinks.tokenHash, sha256(token)),
    eq(accountLinks.purpose, purpose),
    gt(accountLinks.expiresAt, now()),
  );
}

function requireLink([link]: AccountLinkRow[]): AccountLinkRow {
  if (!link) throw new ArveError("unauthenticated", "This link has expired or has been used.");
  return link;
}

/** Says whose the link is, without using it up. */
export async function findAccountLink(
  services: Services,
  purpose: LinkPurpose,
  token: string,
): Promise<AccountLinkRow> {
  return requireLink(
    await services.db
      .select()
      .from(accountLinks)
      .where(whereUsable(services, purpose, token)),
  );
}

/** Reads and deletes the link in one statement, so two requests cannot both use it. */
export async function redeemAccountLink(
  tx: Queryable,
  services: Services,
  purpose: LinkPurpose,
  token: string,
): Promise<AccountLinkRow> {
  return requireLink(
    await tx
      .delete(accountLinks)
      .where(whereUsable(services, purpose, token))
      .returning(),
  );
}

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

async function sendAccountLink(services: Services, { linkId }: { linkId: string }): Promise<void> {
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
  steps: { send: sendAccountLink },
});

const LIFE_HOURS: Record<LinkPurpose, number> = { "sign-in": 1, "reset-password": 1, "verify-email": 24 };

export async function mailAccountLink(
  tx: Queryable,
  services: Services,
  purpose: LinkPurpose,
  userId: string,
): Promise<void> {
  const link = await createAccountLink(tx, services, { purpose, userId, lifeHours: LIFE_HOURS[purpose] });
  await enqueueJob(
    tx,
    { organizationId: null },
    { type: SEND_ACCOUNT_LINK_JOB, payload: { linkId: link.id } },
  );
}

/** Gives the same answer whether or not the address has an account, so that it reveals none. */
export async function requestAccountLink(
  services: Services,
  { purpose, email }: LinkRequest,
  clientAddress: string,
): Promise<void> {
  if (!services.mailer) {
    throw new ArveError(
      "conflict",
      "This server sends no mail. Whoever runs it can make you a link with “arve user link”.",
    );
  }
  const emailedLinks = { what: "emailed links", windowSeconds: 3600 };
  await consumeRateLimit(services, { ...emailedLinks, subject: clientAddress, allowed: 50 });
  await consumeRateLimit(services, { ...emailedLinks, subject: email, allowed: 5 });
  await services.db.transaction(async (tx) => {
    const [user] = await tx.select().from(users).where(eq(users.email, email));
    if (user) await mailAccountLink(tx, services, purpose, user.id);
  });
}

/** For `arve user link`: returns the URL instead of mailing it. */
export async function createLinkForOperator(
  services: Services,
  { purpose, email }: LinkRequest,
): Promise<string> {
  const [user] = await services.db.select().from(users).where(eq(users.email, email));
  if (!user) throw notFound("account");
  return urlOfLink(
    services,
    await createAccountLink(services.db, services, { purpose, userId: user.id, lifeHours: 24 }),
  );
}
