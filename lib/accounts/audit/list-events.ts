import { and, desc, eq, lt, notInArray, sql } from "drizzle-orm";
import { auditEvents } from "@/db/schema/audit";
import { invoices } from "@/db/schema/invoices";
import { type Page, toPage } from "@/lib/core/paging";
import { type Context, mayManage } from "@/lib/platform/context";
import { type AuditEvent, type AuditQuery, type LoggedEvent, MANAGERS_TOPICS } from "./schemas";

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

const topicOfEvent = sql`split_part(${auditEvents.action}, '.', 1)`;

/** Newest first. */
export async function listEvents(
  context: Context,
  { topic, subjectId, actorId, cursor, limit }: AuditQuery,
): Promise<Page<LoggedEvent>> {
  const found = await context.transaction((tx) =>
    tx
      .select({
        row: auditEvents,
        document: { id: invoices.id, type: invoices.type, number: invoices.number },
      })
      .from(auditEvents)
      .leftJoin(invoices, eq(invoices.id, auditEvents.subjectId))
      .where(
        and(
          eq(auditEvents.organizationId, context.organizationId),
          mayManage(context) ? undefined : notInArray(topicOfEvent, MANAGERS_TOPICS),
          topic ? eq(topicOfEvent, topic) : undefined,
          subjectId ? eq(auditEvents.subjectId, subjectId) : undefined,
          actorId ? eq(auditEvents.actorId, actorId) : undefined,
          cursor ? lt(auditEvents.id, cursor) : undefined,
        ),
      )
      .orderBy(desc(auditEvents.id))
      .limit(limit + 1),
  );
  return toPage(
    found.map(({ row, document }) => ({ ...toAuditEvent(context, row), subjectId: row.subjectId, document })),
    limit,
  );
}
