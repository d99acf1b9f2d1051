import { and, eq, gt, isNull, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { type InvitationRow, invitations, memberships, users } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { hashPassword } from "@/lib/accounts/auth/password-hash";
import { mailAccountLink } from "@/lib/accounts/auth/account-links";
import { openOrganization, type SignedIn } from "@/lib/accounts/auth/sessions";
import { markVerified } from "@/lib/accounts/auth/verification";
import { sha256 } from "@/lib/platform/crypto";
import { ArveError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Services } from "@/lib/platform/services";
import type { InvitationPreview, Newcomer } from "./schemas";

function whereOpenWith({ now }: Services, token: string): SQL | undefined {
  return and(
    eq(invitations.tokenHash, sha256(token)),
    isNull(invitations.closedAt),
    gt(invitations.expiresAt, now()),
  );
}

export async function previewInvitation(
  services: Services,
  token: string,
): Promise<InvitationPreview | undefined> {
  const [found] = await services.db
    .select({ invitation: invitations, company: organizations.seller, userId: users.id })
    .from(invitations)
    .innerJoin(organizations, eq(organizations.id, invitations.organizationId))
    .leftJoin(users, eq(users.email, invitations.email))
    .where(whereOpenWith(services, token));
  if (!found) return undefined;
  const { email, role, inviterName: invitedBy } = found.invitation;
  return { email, role, invitedBy, organizationName: found.company.name, hasAccount: found.userId !== null };
}

/** Whether the user has already joined by this link, which should then lead to the dashboard. */
export async function hasJoinedBy({ db }: Services, { user }: SignedIn, token: string): Promise<boolean> {
  const found = await db
    .select({ id: invitations.id })
    .from(invitations)
    .innerJoin(memberships, eq(memberships.organizationId, invitations.organizationId))
    .where(
      and(
        eq(invitations.tokenHash, sha256(token)),
        eq(invitations.email, user.email),
        eq(memberships.userId, user.id),
      ),
    );
  return found.length > 0;
}

function noLongerOpen(): ArveError {
  return new ArveError("not_found", "This invitation has expired, or has been used or revoked.");
}

/** Reads and closes the invitation in one statement, so two requests cannot both use it. */
async function redeem(tx: Queryable, services: Services, token: string): Promise<InvitationRow> {
  const [invitation] = await tx
    .update(invitations)
    .set({ closedAt: services.now() })
    .where(whereOpenWith(services, token))
    .returning();
  if (invitation) return invitation;
  throw noLongerOpen();
}

async function join(
  tx: Queryable,
  services: Services,
  { organizationId, email, role, mailed }: InvitationRow,
  { id, name }: { id: string; name: string },
): Promise<void> {
  if (mailed) await markVerified(tx, services, id);
  await tx.insert(memberships).values({ organizationId, userId: id, role });
  await recordEvent(
    tx,
    { organizationId, actor: { type: "user", id, name } },
    { action: "member.joined", subjectId: id, details: { name, email, role } },
  );
}

/** The link alone never opens an account that exists: its holder must be signed in to it. */
export function acceptInvitation(services: Services, session: SignedIn, token: string): Promise<void> {
  return services.db.transaction(async (tx) => {
    const invitation = await redeem(tx, services, token);
    if (invitation.email !== session.user.email)
      throw new ArveError("forbidden", "This invitation is for another address.");
    await join(tx, services, invitation, session.user);
    await openOrganization(tx, session, invitation.organizationId);
  });
}

/** Makes the invited address an account, whether or not sign-up is open. Returns the address. */
export async function acceptAsNewcomer(
  services: Services,
  { token, name, password }: Newcomer,
): Promise<string> {
  // Looked up first, so that a wrong link costs no hash.
  const preview = await previewInvitation(services, token);
  if (!preview) throw noLongerOpen();
  const passwordHash = await hashPassword(password, preview.email);
  return services.db.transaction(async (tx) => {
    const invitation = await redeem(tx, services, token);
    const { email, mailed } = invitation;
    const [user] = await tx
      .insert(users)
      .values({ id: newId("usr"), name, email, passwordHash, madeFromPassedLink: !mailed })
      .onConflictDoNothing()
      .returning();
    if (!user) throw new ArveError("conflict", "This address already has an account. Sign in to accept.");
    await join(tx, services, invitation, user);
    if (!mailed && services.mailer) await mailAccountLink(tx, services, "verify-email", user.id);
    return email;
  });
}
