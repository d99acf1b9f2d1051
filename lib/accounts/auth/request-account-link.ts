import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { users } from "@/db/schema/accounts";
import { ArveError, notFound } from "@/lib/core/errors";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { consumeRateLimit } from "@/lib/platform/rate-limit";
import type { Services } from "@/lib/platform/services";
import { createAccountLink, urlOfLink } from "./account-links";
import type { LinkRequest } from "./schemas";
import type { LinkPurpose } from "@/lib/core/enums";
import { SEND_ACCOUNT_LINK_JOB } from "./send-account-link-job";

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

/** Answers alike whether or not the address has an account. */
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

/** The operator's way, which needs no mail. */
export async function makeAccountLink(services: Services, { purpose, email }: LinkRequest): Promise<string> {
  const [user] = await services.db.select().from(users).where(eq(users.email, email));
  if (!user) throw notFound("account");
  return urlOfLink(
    services,
    await createAccountLink(services.db, services, { purpose, userId: user.id, lifeHours: 24 }),
  );
}
