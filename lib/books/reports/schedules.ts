import { and, eq, lt, lte, type SQL } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { organizations } from "@/db/schema/organizations";
import { reportFiles, reports, reportSchedules, type ScheduleRow } from "@/db/schema/reports";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { whereActive } from "@/lib/accounts/organizations/status";
import { addDays, dateIn, firstOfMonth } from "@/lib/core/calendar";
import { notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Page } from "@/lib/core/paging";
import { getCustomer } from "@/lib/directory/customers/customers";
import { type Context, contextFor, SYSTEM, within } from "@/lib/platform/context";
import { defineScheduledJob } from "@/lib/platform/jobs/define-job";
import type { Services } from "@/lib/platform/services";
import { reportFileKeyOf } from "./report-file";
import { customerName, enqueueReport } from "./reports";
import type { NewSchedule, ReportSchedule } from "./schemas";

const MONTHS_PER_PERIOD = { monthly: 1, quarterly: 3 };

const { id, kind, customerId, frequency, recipients, nextRunOn, createdAt } = reportSchedules;

async function selectSchedules(
  tx: Queryable,
  { organizationId }: Context,
  where?: SQL,
): Promise<ReportSchedule[]> {
  const rows = await tx
    .select({ id, kind, customerId, customerName, frequency, recipients, nextRunOn, createdAt })
    .from(reportSchedules)
    .leftJoin(customers, eq(customers.id, customerId))
    .where(and(eq(reportSchedules.organizationId, organizationId), where))
    .orderBy(id);
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

function auditDetailsOf(
  schedule: Pick<ReportSchedule, "kind" | "frequency" | "recipients">,
): Record<string, string> {
  return { kind: schedule.kind, frequency: schedule.frequency, to: schedule.recipients.join(", ") };
}

export async function listSchedules(context: Context): Promise<Page<ReportSchedule>> {
  return { data: await context.transaction((tx) => selectSchedules(tx, context)), nextCursor: null };
}

/** Its first report is of the month or quarter that is now under way. */
export function createSchedule(context: Context, schedule: NewSchedule): Promise<ReportSchedule> {
  return context.transaction(async (tx) => {
    if (schedule.customerId) await getCustomer(within(context, tx), schedule.customerId);
    const today = todayOf(await loadOrganization(tx, context), context);
    const subjectId = newId("sch");
    await tx.insert(reportSchedules).values({
      id: subjectId,
      organizationId: context.organizationId,
      ...schedule,
      nextRunOn: firstOfMonth(today, { every: MONTHS_PER_PERIOD[schedule.frequency], ahead: 1 }),
    });
    await recordEvent(tx, context, {
      action: "report_schedule.created",
      subjectId,
      details: auditDetailsOf(schedule),
    });
    return onlyRow(await selectSchedules(tx, context, eq(id, subjectId)));
  });
}

export function deleteSchedule(context: Context, subjectId: string): Promise<void> {
  return context.transaction(async (tx) => {
    const whereOurs = eq(reportSchedules.organizationId, context.organizationId);
    const [row] = await tx
      .delete(reportSchedules)
      .where(and(whereOurs, eq(id, subjectId)))
      .returning();
    if (!row) throw notFound("schedule");
    await recordEvent(tx, context, {
      action: "report_schedule.deleted",
      subjectId,
      details: auditDetailsOf(row),
    });
  });
}

/** Files are deleted this long after they expire, so that a server with a slow clock cannot be reusing one. */
const GRACE_MS = 3_600_000;

/** The schedule moves on in the transaction that asks for the report, so each period gets exactly one. */
async function requestDueReports(context: Context, schedule: ScheduleRow, today: string): Promise<void> {
  const { organizationId, kind, customerId, recipients, nextRunOn: runOn } = schedule;
  if (runOn > today) return;
  const every = MONTHS_PER_PERIOD[schedule.frequency];
  const moved = await context.transaction(async (tx) => {
    const [row] = await tx
      .update(reportSchedules)
      .set({ nextRunOn: firstOfMonth(runOn, { every, ahead: 1 }) })
      .where(and(eq(reportSchedules.id, schedule.id), eq(reportSchedules.nextRunOn, runOn)))
      .returning();
    if (!row) return undefined;
    const id = newId("rep");
    await tx.insert(reports).values({
      id,
      organizationId,
      kind,
      customerId,
      recipients,
      requestedBy: "A schedule",
      isScheduled: true,
      from: kind === "receivables" ? null : firstOfMonth(runOn, { every, ahead: -1 }),
      to: addDays(runOn, -1),
    });
    await enqueueReport(tx, context, id);
    return row;
  });
  if (moved) await requestDueReports(context, moved, today);
}

async function runSchedules(services: Services): Promise<void> {
  const now = services.now();
  const mayBeDue = await services.db
    .select({ schedule: reportSchedules, timeZone: organizations.timeZone })
    .from(reportSchedules)
    .innerJoin(organizations, eq(organizations.id, reportSchedules.organizationId))
    .where(and(whereActive(), lte(reportSchedules.nextRunOn, addDays(dateIn("UTC", now), 1))));
  for (const { schedule, timeZone } of mayBeDue)
    await requestDueReports(
      contextFor(services, schedule.organizationId, SYSTEM),
      schedule,
      dateIn(timeZone, now),
    );
}

async function deleteOldFiles(services: Services): Promise<void> {
  const { db, storage } = services;
  const whereOld = lt(reportFiles.keptUntil, new Date(services.now().getTime() - GRACE_MS));
  for (const file of await db.select().from(reportFiles).where(whereOld)) {
    await storage.delete(reportFileKeyOf(file));
    await db.delete(reportFiles).where(eq(reportFiles.id, file.id));
  }
}

/** Also deletes expired report files. Its name is stored with its runs, so it cannot change. */
export const reportSchedulesJob = defineScheduledJob({
  name: "tend-reports",
  title: "Tending reports",
  everyMinutes: 15,
  steps: { "run-schedules": runSchedules, "delete-old-files": deleteOldFiles },
});
