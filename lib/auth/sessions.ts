import { and, desc, eq, gt, isNotNull } from "drizzle-orm";
import { memberships, sessions, users } from "@/db/schema/accounts";
import { type Context, contextFor } from "@/lib/context";
import { ArveError } from "@/lib/errors";
import { newId } from "@/lib/ids";
import type { Services } from "@/lib/services";

export const SESSION_SECONDS = 30 * 86_400;

export interface SignedIn {
  sessionId: string;
  user: { id: string; name: string; email: string; hasPassword: boolean; isVerified: boolean };
  context: Context;
}

/** Opens the given organization, or else the one that the user joined last. Returns the session's id. */
export async function startSession(
  services: Services,
  userId: string,
  organizationId?: string,
): Promise<string> {
  const [membership] = await services.db
    .select()
    .from(memberships)
    .where(
      and(
        eq(memberships.userId, userId),
        organizationId ? eq(memberships.organizationId, organizationId) : undefined,
      ),
    )
    .orderBy(desc(memberships.createdAt))
    .limit(1);
  if (!membership) throw new ArveError("forbidden", "This account belongs to no organization.");

  const id = newId("ses");
  const expiresAt = new Date(services.now().getTime() + SESSION_SECONDS * 1000);
  await services.db
    .insert(sessions)
    .values({ id, userId, activeOrganizationId: membership.organizationId, expiresAt });
  return id;
}

/** Read on every request, so that signing out or losing a membership takes effect at once. */
export async function resumeSession(services: Services, sessionId: string): Promise<SignedIn | undefined> {
  const [row] = await services.db
    .select({
      organizationId: memberships.organizationId,
      user: {
        id: users.id,
        name: users.name,
        email: users.email,
        hasPassword: isNotNull(users.passwordHash).mapWith(Boolean),
        isVerified: isNotNull(users.emailVerifiedAt).mapWith(Boolean),
      },
    })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .innerJoin(
      memberships,
      and(eq(memberships.userId, users.id), eq(memberships.organizationId, sessions.activeOrganizationId)),
    )
    .where(and(eq(sessions.id, sessionId), gt(sessions.expiresAt, services.now())));
  if (!row) return undefined;
  const { user, organizationId } = row;
  return {
    sessionId,
    user,
    context: contextFor(services, organizationId, { type: "user", id: user.id, name: user.name }),
  };
}

export async function endSession(services: Services, sessionId: string): Promise<void> {
  await services.db.delete(sessions).where(eq(sessions.id, sessionId));
}
