import { eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { recurringInvoices } from "@/db/schema/getting-paid";
import { type OrganizationRow, type OrganizationState, organizations } from "@/db/schema/organizations";
import { reportSchedules } from "@/db/schema/reports";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { AuditAction } from "@/lib/accounts/audit/schemas";
import type { Context } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { wakeDispatchers } from "@/lib/platform/jobs/enqueue-job";
import { loadOrganization, todayOf } from "./load-organization";

async function saveState(
  tx: Queryable,
  context: Context,
  changes: Partial<OrganizationState>,
  action: AuditAction,
): Promise<void> {
  const { organizationId: subjectId } = context;
  await tx.update(organizations).set(changes).where(eq(organizations.id, subjectId));
  const details = changes.suspensionReason ? { reason: changes.suspensionReason } : undefined;
  await recordEvent(tx, context, { action, subjectId, details });
}

/** Doing it again changes only the reason. */
export function suspendOrganization(context: Context, { reason }: { reason: string }): Promise<void> {
  return context.transaction(async (tx) => {
    const before = await loadOrganization(tx, context, { lock: true });
    if (before.suspensionReason === reason) return;
    const suspendedAt = before.suspendedAt ?? context.services.now();
    await saveState(tx, context, { suspendedAt, suspensionReason: reason }, "organization.suspended");
  });
}

export function resumeOrganization(context: Context): Promise<void> {
  return context.transaction(async (tx) => {
    const { suspendedAt, closedAt } = await loadOrganization(tx, context, { lock: true });
    if (!suspendedAt) {
      const hint = closedAt ? " Its owner has closed it, so reopen it instead." : "";
      throw new ArveError("conflict", `This organization is not suspended.${hint}`);
    }
    await saveState(tx, context, { suspendedAt: null, suspensionReason: null }, "organization.resumed");
    await wakeDispatchers(tx);
  });
}

/** Deletes nothing. Recurring invoices are paused, so that reopening does not bill the time in between. */
export function closeOrganization(context: Context): Promise<void> {
  return context.transaction(async (tx) => {
    // Billing locks a recurring invoice and then the organization. The other order would deadlock with it.
    await tx
      .update(recurringInvoices)
      .set({ paused: true })
      .where(eq(recurringInvoices.organizationId, context.organizationId));
    const { closedAt } = await loadOrganization(tx, context, { lock: true });
    if (!closedAt) await saveState(tx, context, { closedAt: context.services.now() }, "organization.closed");
  });
}

/** Leaves each schedule only its latest period, or customers would get a statement for each month of the closure. */
async function skipMissedReports(
  tx: Queryable,
  context: Context,
  organization: OrganizationRow,
): Promise<void> {
  const { frequency, nextRunOn, organizationId } = reportSchedules;
  const period = sql`case ${frequency} when 'quarterly' then 'quarter' else 'month' end`;
  const latestRun = sql`date_trunc(${period}, ${todayOf(organization, context)}::date::timestamp)::date`;
  await tx
    .update(reportSchedules)
    .set({ nextRunOn: sql`greatest(${nextRunOn}, ${latestRun})` })
    .where(eq(organizationId, organization.id));
}

export function reopenOrganization(context: Context): Promise<void> {
  return context.transaction(async (tx) => {
    const organization = await loadOrganization(tx, context, { lock: true });
    if (!organization.closedAt) {
      const hint = organization.suspendedAt ? " It is suspended, so resume it instead." : "";
      throw new ArveError("conflict", `This organization is not closed.${hint}`);
    }
    await skipMissedReports(tx, context, organization);
    await saveState(tx, context, { closedAt: null }, "organization.reopened");
  });
}
