import { and, eq, gt } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { signInLinks } from "@/db/schema/accounts";
import { randomToken, sha256 } from "@/lib/crypto";
import type { Services } from "@/lib/services";

const LINK_LIFE_MS = 24 * 3_600_000;

interface LinkTarget {
  userId: string;
  organizationId: string;
}

export async function createSignInLink(
  tx: Queryable,
  services: Services,
  target: LinkTarget,
): Promise<string> {
  const token = randomToken();
  await tx.insert(signInLinks).values({
    tokenHash: sha256(token),
    userId: target.userId,
    activeOrganizationId: target.organizationId,
    expiresAt: new Date(services.now().getTime() + LINK_LIFE_MS),
  });
  return `${services.settings.appUrl}/sign-in/link?token=${token}`;
}

/** Deleting the link is what reads it, so two requests cannot both use it. */
export async function redeemSignInLink(services: Services, token: string): Promise<LinkTarget | undefined> {
  const [link] = await services.db
    .delete(signInLinks)
    .where(and(eq(signInLinks.tokenHash, sha256(token)), gt(signInLinks.expiresAt, services.now())))
    .returning({ userId: signInLinks.userId, organizationId: signInLinks.activeOrganizationId });
  return link;
}
