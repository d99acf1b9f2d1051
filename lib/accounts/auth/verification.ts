import { and, eq, inArray, isNull } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { apiKeys, memberships, sessions, users } from "@/db/schema/accounts";
import { revokeApiKey } from "@/lib/accounts/api-keys/api-keys";
import { contextFor, SYSTEM, within } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";

/** True when anyone may sign up under any address, and mail is set up so that addresses can be verified. */
export function requiresVerifiedEmail({ settings, mailer }: Pick<Services, "settings" | "mailer">): boolean {
  return settings.signUp === "open" && mailer !== undefined;
}

/** Returns false if the address was verified already. */
export async function markVerified(tx: Queryable, { now }: Services, userId: string): Promise<boolean> {
  const changed = await tx
    .update(users)
    .set({ emailVerifiedAt: now() })
    .where(and(eq(users.id, userId), isNull(users.emailVerifiedAt)))
    .returning({ id: users.id });
  return changed.length > 0;
}

/**
 * Call this when someone proves that an address is theirs. If another person may have made the account, that
 * person's password and sessions are removed.
 */
export async function claimAccount(tx: Queryable, services: Services, userId: string): Promise<void> {
  if (!(await markVerified(tx, services, userId))) return;
  const { madeFromPassedLink } = onlyRow(await tx.select().from(users).where(eq(users.id, userId)));
  if (!madeFromPassedLink && !requiresVerifiedEmail(services)) return;
  await tx.update(users).set({ passwordHash: null }).where(eq(users.id, userId));
  await tx.delete(sessions).where(eq(sessions.userId, userId));
  if (madeFromPassedLink) return;
  // That person may also have made API keys, which would keep reading the organization's data.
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
