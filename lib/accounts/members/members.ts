import { and, eq, inArray, isNull, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { memberships } from "@/db/schema/accounts";
import { invitations } from "@/db/schema/invitations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { ArveError, notFound } from "@/lib/core/errors";
import { lockTeam, type Team } from "./lock-team";
import { requirePermission } from "./require-permission";
import { can, permissionOver, type Role, ROLES } from "@/lib/core/roles";
import type { Member, MemberChanges } from "./schemas";

function membershipOf({ organizationId }: Context, { id }: Member): SQL | undefined {
  return and(eq(memberships.organizationId, organizationId), eq(memberships.userId, id));
}

function findChangeable({ members, actor }: Team, id: string): Member {
  const member = members.find((each) => each.id === id);
  if (!member) throw notFound("member");
  requirePermission(actor.role, permissionOver(member.role));
  return member;
}

function keepAnOwner({ members }: Team, leaving: Member): void {
  if (members.some(({ id, role }) => role === "owner" && id !== leaving.id)) return;
  throw new ArveError("conflict", "An organization must have an owner. Make someone else an owner first.");
}

/** Someone who was shown their invitation's link could otherwise use it to win back what they have lost. */
async function closeInvitationsBeyond(
  tx: Queryable,
  { organizationId, services }: Context,
  inviter: Member,
  newRole?: Role,
): Promise<void> {
  const beyond = ROLES.filter((role) => !newRole || !can(newRole, permissionOver(role)));
  await tx
    .update(invitations)
    .set({ closedAt: services.now() })
    .where(
      and(
        eq(invitations.organizationId, organizationId),
        eq(invitations.inviterId, inviter.id),
        inArray(invitations.role, beyond),
        isNull(invitations.closedAt),
      ),
    );
}

export function changeRole(context: Context, id: string, { role }: MemberChanges): Promise<Member> {
  return context.transaction(async (tx) => {
    const team = await lockTeam(tx, context);
    const member = findChangeable(team, id);
    requirePermission(team.actor.role, permissionOver(role));
    if (role === member.role) return member;
    keepAnOwner(team, member);

    await tx.update(memberships).set({ role }).where(membershipOf(context, member));
    await closeInvitationsBeyond(tx, context, member, role);
    const details = { name: member.name, from: member.role, role };
    await recordEvent(tx, context, { action: "member.role_changed", subjectId: id, details });
    return { ...member, role };
  });
}

async function endMembership(tx: Queryable, context: Context, team: Team, member: Member): Promise<void> {
  keepAnOwner(team, member);
  await tx.delete(memberships).where(membershipOf(context, member));
  await closeInvitationsBeyond(tx, context, member);
  await recordEvent(tx, context, {
    action: member === team.actor ? "member.left" : "member.removed",
    subjectId: member.id,
    details: { name: member.name, email: member.email },
  });
}

export function removeMember(context: Context, id: string): Promise<void> {
  return context.transaction(async (tx) => {
    const team = await lockTeam(tx, context);
    await endMembership(tx, context, team, findChangeable(team, id));
  });
}

export function leaveOrganization(context: Context): Promise<void> {
  return context.transaction(async (tx) => {
    const team = await lockTeam(tx, context);
    await endMembership(tx, context, team, team.actor);
  });
}
