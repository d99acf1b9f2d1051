import type { auditEvents } from "@/db/schema/audit";
import { type Context, mayManage } from "@/lib/platform/context";
import type { AuditEvent } from "./schemas";

/** A key's name is left empty for a reader who may not list the keys. */
export function toAuditEvent(reader: Context, row: typeof auditEvents.$inferSelect): AuditEvent {
  const hidesName = row.actorType === "api_key" && !mayManage(reader);
  return {
    id: row.id,
    action: row.action,
    actor: { type: row.actorType, name: hidesName ? "" : row.actorName },
    details: row.details,
    createdAt: row.createdAt.toISOString(),
  };
}
