import type { Queryable } from "@/db/client";
import { auditEvents } from "@/db/schema/audit";
import type { Context } from "@/lib/context";
import { newId } from "@/lib/ids";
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
