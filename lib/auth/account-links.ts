import { createHmac } from "node:crypto";
import { and, eq, gt } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type AccountLinkRow, accountLinks } from "@/db/schema/accounts";
import { randomToken, sha256 } from "@/lib/crypto";
import { ArveError } from "@/lib/errors";
import type { Services } from "@/lib/services";
import type { LinkPurpose } from "./schemas";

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

/** Deleting the link is what reads it, so two requests cannot both use it. */
export async function redeemAccountLink(
  tx: Queryable,
  services: Services,
  purpose: LinkPurpose,
  token: string,
): Promise<AccountLinkRow> {
  const [link] = await tx
    .delete(accountLinks)
    .where(
      and(
        eq(accountLinks.tokenHash, sha256(token)),
        eq(accountLinks.purpose, purpose),
        gt(accountLinks.expiresAt, services.now()),
      ),
    )
    .returning();
  if (!link) throw new ArveError("unauthenticated", "This link has expired or has been used.");
  return link;
}
