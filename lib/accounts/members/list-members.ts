import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { memberships, users } from "@/db/schema/accounts";
import { type Context, mayManage } from "@/lib/platform/context";
import type { Member } from "./schemas";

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
