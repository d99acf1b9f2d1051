import { and, eq, inArray, isNull } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { apiKeys, memberships, sessions, users } from "@/db/schema/accounts";
import { revokeApiKey } from "@/lib/accounts/api-keys/api-keys";
import { contextFor, SYSTEM, within } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";

/** Whether a stranger could have signed up under any address, and there is mail to find out with. */
export function requiresVerifiedEmail({ settings, mailer }: Pick<Services, "settings" | "mailer">): boolean {
  return settings.signUp === "open" && mailer !== undefined;
}

/** Returns whether this is news. */
export async function markVerified(tx: Queryable, { now }: Services, userId: string): Promise<boolean> {
  const changed = await tx
    .update(users)
    .set({ emailVerifiedAt: now() })
    .where(and(eq(users.id, userId), isNull(users.emailVerifiedAt)))
    .returning({ id: users.id });
  return changed.length > 0;
}

/** Gives an account to the proven holder of its address. Whoever set it up may have been someone else. */
export async function claimAccount(tx: Queryable, services: Services, userId: string): Promise<void> {
  if (!(await markVerified(tx, services, userId))) return;
  const { madeFromPassedLink } = onlyRow(await tx.select().from(users).where(eq(users.id, userId)));
  if (!madeFromPassedLink && !requiresVerifiedEmail(services)) return;
  await tx.update(users).set({ passwordHash: null }).where(eq(users.id, userId));
  await tx.delete(sessions).where(eq(sessions.userId, userId));
  if (madeFromPassedLink) return;
  // Nor may a key that they made go on reading what the holder now puts in the account's organization.
  const owned = tx
    .select({ id: memberships.organizationId })
    .from(memberships)
    .where(and(eq(memberships.userId, userId), eq(memberships.role, "owner")));
  const keys = await tx
    .select()
    .from(apiKeys)
    .where(and(inArray(apiKeys.organizationId, owned), isNull(apiKeys.revokedAt)));
  for (const { id, organizationId } of keys)
    await revokeApiKey(within(contextFor(services, organizationId, SYSTEM), tx), id);
}
