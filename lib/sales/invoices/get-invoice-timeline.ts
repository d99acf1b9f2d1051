import { and, eq } from "drizzle-orm";
import { auditEvents } from "@/db/schema/audit";
import { toAuditEvent } from "@/lib/accounts/audit/event-row";
import type { AuditEvent } from "@/lib/accounts/audit/schemas";
import type { Context } from "@/lib/platform/context";
import { loadInvoice } from "./load-invoice";

/** What has happened to an invoice, oldest first. */
export function getInvoiceTimeline(context: Context, id: string): Promise<AuditEvent[]> {
  return context.transaction(async (tx) => {
    await loadInvoice(tx, context, id);
    const rows = await tx
      .select()
      .from(auditEvents)
      .where(and(eq(auditEvents.organizationId, context.organizationId), eq(auditEvents.subjectId, id)))
      .orderBy(auditEvents.id);
    return rows.map((row) => toAuditEvent(context, row));
  });
}
