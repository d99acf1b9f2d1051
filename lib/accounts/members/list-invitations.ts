import { desc } from "drizzle-orm";
import { invitations } from "@/db/schema/accounts";
import type { Context } from "@/lib/platform/context";
import { whereUnanswered, toInvitation } from "./invitation-row";
import type { Invitation } from "./schemas";

/** Those that are neither accepted nor revoked, newest first. */
export async function listInvitations(context: Context): Promise<Invitation[]> {
  const rows = await context.transaction((tx) =>
    tx.select().from(invitations).where(whereUnanswered(context)).orderBy(desc(invitations.id)),
  );
  return rows.map((row) => toInvitation(row, context.services.now()));
}
