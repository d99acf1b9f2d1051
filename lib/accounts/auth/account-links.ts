import { createHmac } from "node:crypto";
import { and, eq, gt, type SQL } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type AccountLinkRow, accountLinks } from "@/db/schema/accounts";
import { randomToken, sha256 } from "@/lib/platform/crypto";
import { ArveError } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import type { LinkPurpose } from "@/lib/core/enums";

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

/** Made from the row and the server's secret: the job that mails it can, and a reader of the database cannot. */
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

/** Deleting the link is what reads it, so two requests cannot both use it. */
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
