import { and, desc, eq, gt, isNotNull, ne, not, or, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { accountLinks, memberships, sessions, users } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { type Caller, contextFor } from "@/lib/platform/context";
import { notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Role } from "@/lib/core/roles";
import { stateColumns } from "@/lib/accounts/organizations/status";
import type { Services } from "@/lib/platform/services";

export const SESSION_SECONDS = 30 * 86_400;

export interface SignedIn {
  sessionId: string;
  user: {
    id: string;
    name: string;
    email: string;
    hasPassword: boolean;
    isVerified: boolean;
    hasSecondFactor: boolean;
  };
  /** In the organization that is open. Someone who belongs to none has none. */
  context?: Caller<Role>;
  /** The id of the open organization, in place of `context`, while it requires a second factor that they lack. */
  secondFactorRequiredBy?: string;
}

function lastOpenedBy(userId: string): SQL {
  return sql`(select organization_id from ${memberships} where user_id = ${userId} order by opened_at desc limit 1)`;
}

/** Opens the given organization, or else the one that the user last had open. Returns the session's id. */
export async function startSession(
  services: Services,
  userId: string,
  {
    organizationId,
    passedSecondFactor,
  }: { organizationId?: string | null; passedSecondFactor?: boolean } = {},
): Promise<string> {
  const id = newId("ses");
  const expiresAt = new Date(services.now().getTime() + SESSION_SECONDS * 1000);
  await services.db.insert(sessions).values({
    id,
    userId,
    activeOrganizationId: organizationId ?? lastOpenedBy(userId),
    passedSecondFactor,
    expiresAt,
  });
  return id;
}

/**
 * Read on every request, so that signing out, a new role or a removal takes effect at once.
 * Someone who is removed from the open organization lands in another of theirs.
 */
export async function resumeSession(services: Services, sessionId: string): Promise<SignedIn | undefined> {
  const [row] = await services.db
    .select({
      membership: { organizationId: memberships.organizationId, role: memberships.role },
      ...stateColumns,
      requiresSecondFactor: organizations.requiresSecondFactor,
      user: {
        id: users.id,
        name: users.name,
        email: users.email,
        hasPassword: isNotNull(users.passwordHash).mapWith(Boolean),
        isVerified: isNotNull(users.emailVerifiedAt).mapWith(Boolean),
        hasSecondFactor: users.hasSecondFactor,
      },
    })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .leftJoin(memberships, eq(memberships.userId, users.id))
    .leftJoin(organizations, eq(organizations.id, memberships.organizationId))
    .where(
      and(
        eq(sessions.id, sessionId),
        gt(sessions.expiresAt, services.now()),
        // However a session came to be, it is void if it skipped a second factor.
        or(not(users.hasSecondFactor), eq(sessions.passedSecondFactor, true)),
      ),
    )
    .orderBy(desc(eq(memberships.organizationId, sessions.activeOrganizationId)), desc(memberships.openedAt))
    .limit(1);
  if (!row) return undefined;
  const { user, membership, suspendedAt, suspensionReason, closedAt } = row;
  if (!membership) return { sessionId, user };
  if (row.requiresSecondFactor && !user.hasSecondFactor)
    return { sessionId, user, secondFactorRequiredBy: membership.organizationId };
  const actor = { type: "user", id: user.id, name: user.name } as const;
  const context = {
    ...contextFor(services, membership.organizationId, actor),
    actor,
    standing: membership.role,
    organizationState: { suspendedAt, suspensionReason, closedAt },
  };
  return { sessionId, user, context };
}

export async function openOrganization(
  tx: Queryable,
  { sessionId, user }: SignedIn,
  organizationId: string,
): Promise<void> {
  const [membership] = await tx
    .update(memberships)
    .set({ openedAt: sql`now()` })
    .where(and(eq(memberships.organizationId, organizationId), eq(memberships.userId, user.id)))
    .returning();
  if (!membership) throw notFound("organization");
  await tx.update(sessions).set({ activeOrganizationId: organizationId }).where(eq(sessions.id, sessionId));
}

export async function endSession(services: Services, sessionId: string): Promise<void> {
  await services.db.delete(sessions).where(eq(sessions.id, sessionId));
}

/** A link that only confirms the address is kept, since it lets no one in. */
export async function endOtherSessionsAndLinks(
  tx: Queryable,
  userId: string,
  keptSessionId = "",
): Promise<void> {
  await tx.delete(sessions).where(and(eq(sessions.userId, userId), ne(sessions.id, keptSessionId)));
  await tx
    .delete(accountLinks)
    .where(and(eq(accountLinks.userId, userId), ne(accountLinks.purpose, "verify-email")));
}
