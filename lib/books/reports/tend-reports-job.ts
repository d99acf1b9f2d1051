import { and, eq, lt, lte } from "drizzle-orm";
import { organizations } from "@/db/schema/organizations";
import { reportFiles, reports, reportSchedules, type ScheduleRow } from "@/db/schema/reports";
import { addDays, dateIn, firstOfMonth } from "@/lib/core/calendar";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import { newId } from "@/lib/core/ids";
import { defineScheduledJob } from "@/lib/platform/jobs/define-job";
import { whereActive } from "@/lib/accounts/organizations/status";
import type { Services } from "@/lib/platform/services";
import { storageKeyOf } from "./report-file";
import { enqueueReport } from "./reports";
import { MONTHS } from "./schedules";

/** So that no server whose clock is behind can still reuse a file that is being deleted. */
const GRACE_MS = 3_600_000;

/** The schedule moves on in the transaction that asks for the report, so each period gets exactly one. */
async function catchUp(context: Context, schedule: ScheduleRow, today: string): Promise<void> {
  const { organizationId, kind, customerId, recipients, nextRunOn: runOn } = schedule;
  if (runOn > today) return;
  const every = MONTHS[schedule.frequency];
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
  if (moved) await catchUp(context, moved, today);
}

async function runSchedules(services: Services): Promise<void> {
  const now = services.now();
  const mayBeDue = await services.db
    .select({ schedule: reportSchedules, timeZone: organizations.timeZone })
    .from(reportSchedules)
    .innerJoin(organizations, eq(organizations.id, reportSchedules.organizationId))
    .where(and(whereActive(), lte(reportSchedules.nextRunOn, addDays(dateIn("UTC", now), 1))));
  for (const { schedule, timeZone } of mayBeDue)
    await catchUp(contextFor(services, schedule.organizationId, SYSTEM), schedule, dateIn(timeZone, now));
}

async function deleteOldFiles(services: Services): Promise<void> {
  const { db, storage } = services;
  const isOld = lt(reportFiles.keptUntil, new Date(services.now().getTime() - GRACE_MS));
  for (const file of await db.select().from(reportFiles).where(isOld)) {
    await storage.delete(storageKeyOf(file));
    await db.delete(reportFiles).where(eq(reportFiles.id, file.id));
  }
}

export const tendReportsJob = defineScheduledJob({
  name: "tend-reports",
  title: "Tending reports",
  everyMinutes: 15,
  steps: { "run-schedules": runSchedules, "delete-old-files": deleteOldFiles },
});
