import type { Queryable } from "@/db/client";
import type { Context } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { loadMembers } from "./list-members";
import type { Member } from "./schemas";

export interface Team {
  members: Member[];
  /** The one who acts, with the role that they have now and not when their request began. */
  actor: Member;
}

/** Changes to a team take turns, so two owners cannot each count on the other to stay. */
export async function lockTeam(tx: Queryable, context: Context): Promise<Team> {
  await loadOrganization(tx, context, { lock: true });
  const members = await loadMembers(tx, context);
  const actor = members.find(({ id }) => context.actor.type === "user" && context.actor.id === id);
  if (!actor) throw new ArveError("forbidden", "You are not a member of this organization.");
  return { members, actor };
}
