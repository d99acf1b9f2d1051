import { and, eq, inArray, isNull, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { invitations, memberships, users } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { ArveError, notFound } from "@/lib/core/errors";
import { can, permissionOver, requirePermission, type Role, ROLES } from "@/lib/core/roles";
import { type Context, mayManage } from "@/lib/platform/context";
import type { Member, MemberChanges, SecondFactorRule } from "./schemas";

export async function loadMembers(tx: Queryable, { organizationId }: Context): Promise<Member[]> {
  const { id, name, email, hasSecondFactor } = users;
  const rows = await tx
    .select({ id, name, email, role: memberships.role, joinedAt: memberships.createdAt, hasSecondFactor })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(eq(memberships.organizationId, organizationId))
    .orderBy(memberships.createdAt, users.id);
  return rows.map((row) => ({ ...row, joinedAt: row.joinedAt.toISOString() }));
}

/** In the order of joining. */
export async function listMembers(context: Context): Promise<Member[]> {
  const members = await context.transaction((tx) => loadMembers(tx, context));
  return mayManage(context) ? members : members.map((member) => ({ ...member, hasSecondFactor: undefined }));
}

export interface Team {
  members: Member[];
  /** The one who acts, with the role that they have now and not when their request began. */
  actor: Member;
}

/** Locks the team against other changes, so that two owners cannot both leave at once. */
export async function lockTeam(tx: Queryable, context: Context): Promise<Team> {
  await loadOrganization(tx, context, { lock: true });
  const members = await loadMembers(tx, context);
  const actor = members.find(({ id }) => context.actor.type === "user" && context.actor.id === id);
  if (!actor) throw new ArveError("forbidden", "You are not a member of this organization.");
  return { members, actor };
}

function whereMembership({ organizationId }: Context, { id }: Member): SQL | undefined {
  return and(eq(memberships.organizationId, organizationId), eq(memberships.userId, id));
}

function findChangeable({ members, actor }: Team, id: string): Member {
  const member = members.find((each) => each.id === id);
  if (!member) throw notFound("member");
  requirePermission(actor.role, permissionOver(member.role));
  return member;
}

function requireAnotherOwner({ members }: Team, leaving: Member): void {
  if (members.some(({ id, role }) => role === "owner" && id !== leaving.id)) return;
  throw new ArveError("conflict", "An organization must have an owner. Make someone else an owner first.");
}

/**
 * Closes the invitations that a member may no longer give. They may have been shown the link, and could use it
 * to regain their role.
 */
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
    requireAnotherOwner(team, member);

    await tx.update(memberships).set({ role }).where(whereMembership(context, member));
    await closeInvitationsBeyond(tx, context, member, role);
    const details = { name: member.name, from: member.role, role };
    await recordEvent(tx, context, { action: "member.role_changed", subjectId: id, details });
    return { ...member, role };
  });
}

async function endMembership(tx: Queryable, context: Context, team: Team, member: Member): Promise<void> {
  requireAnotherOwner(team, member);
  await tx.delete(memberships).where(whereMembership(context, member));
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

/** Every request reads this, so it also binds the sessions that are open already. */
export function setSecondFactorRule(
  context: Context,
  { required }: SecondFactorRule,
): Promise<SecondFactorRule> {
  const { organizationId } = context;
  return context.transaction(async (tx) => {
    const { actor } = await lockTeam(tx, context);
    requirePermission(actor.role, "own");
    if (required === (await loadOrganization(tx, context)).requiresSecondFactor) return { required };
    if (required && !actor.hasSecondFactor)
      throw new ArveError("conflict", "First turn on your own second factor, under Settings, Your account.");

    await tx
      .update(organizations)
      .set({ requiresSecondFactor: required })
      .where(eq(organizations.id, organizationId));
    const action = required ? "organization.second_factor_required" : "organization.second_factor_optional";
    await recordEvent(tx, context, { action, subjectId: organizationId });
    return { required };
  });
}
