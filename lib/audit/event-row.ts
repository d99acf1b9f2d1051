import type { auditEvents } from "@/db/schema/audit";
import type { AuditEvent } from "./schemas";

export function toAuditEvent(row: typeof auditEvents.$inferSelect): AuditEvent {
  return {
    id: row.id,
    action: row.action,
    actor: { type: row.actorType, name: row.actorName },
    details: row.details,
    createdAt: row.createdAt.toISOString(),
  };
}
