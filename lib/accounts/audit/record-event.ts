import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { memberships } from "@/db/schema/accounts";
import { auditEvents } from "@/db/schema/audit";
import type { Actor, Context } from "@/lib/platform/context";
import { newId } from "@/lib/core/ids";
import type { AuditAction } from "./schemas";

interface RecordEventOptions {
  action: AuditAction;
  subjectId: string;
  details?: Record<string, string>;
}

/** Takes the transaction of the change itself, so that neither can exist without the other. */
export async function recordEvent(
  tx: Queryable,
  { organizationId, actor }: Pick<Context, "organizationId" | "actor">,
  { action, subjectId, details = {} }: RecordEventOptions,
): Promise<void> {
  await tx.insert(auditEvents).values({
    id: newId("evt"),
    organizationId,
    action,
    subjectId,
    actorType: actor.type,
    actorId: actor.type === "system" ? null : actor.id,
    actorName: actor.name,
    details,
  });
}

/** Records an event about a user's account in every organization that they belong to. */
export async function recordPersonalEvent(
  tx: Queryable,
  { id, name }: { id: string; name: string },
  action: AuditAction,
  actor: Actor = { type: "user", id, name },
): Promise<void> {
  for (const { organizationId } of await tx.select().from(memberships).where(eq(memberships.userId, id)))
    await recordEvent(tx, { organizationId, actor }, { action, subjectId: id, details: { name } });
}
