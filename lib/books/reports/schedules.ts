import { and, eq, type SQL } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { reportSchedules } from "@/db/schema/reports";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { firstOfMonth } from "@/lib/core/calendar";
import { notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Page } from "@/lib/core/paging";
import { getCustomer } from "@/lib/directory/customers/customers";
import { type Context, within } from "@/lib/platform/context";
import { customerName } from "./reports";
import type { NewSchedule, Schedule } from "./schemas";

export const MONTHS = { monthly: 1, quarterly: 3 };

const { id, kind, customerId, frequency, recipients, nextRunOn, createdAt } = reportSchedules;

async function selectSchedules(tx: Queryable, { organizationId }: Context, where?: SQL): Promise<Schedule[]> {
  const rows = await tx
    .select({ id, kind, customerId, customerName, frequency, recipients, nextRunOn, createdAt })
    .from(reportSchedules)
    .leftJoin(customers, eq(customers.id, customerId))
    .where(and(eq(reportSchedules.organizationId, organizationId), where))
    .orderBy(id);
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

function detailsOf(schedule: Pick<Schedule, "kind" | "frequency" | "recipients">): Record<string, string> {
  return { kind: schedule.kind, frequency: schedule.frequency, to: schedule.recipients.join(", ") };
}

export async function listSchedules(context: Context): Promise<Page<Schedule>> {
  return { data: await context.transaction((tx) => selectSchedules(tx, context)), nextCursor: null };
}

/** Its first report is of the month or quarter that is now under way. */
export function createSchedule(context: Context, schedule: NewSchedule): Promise<Schedule> {
  return context.transaction(async (tx) => {
    if (schedule.customerId) await getCustomer(within(context, tx), schedule.customerId);
    const today = todayOf(await loadOrganization(tx, context), context);
    const subjectId = newId("sch");
    await tx.insert(reportSchedules).values({
      id: subjectId,
      organizationId: context.organizationId,
      ...schedule,
      nextRunOn: firstOfMonth(today, { every: MONTHS[schedule.frequency], ahead: 1 }),
    });
    await recordEvent(tx, context, {
      action: "report_schedule.created",
      subjectId,
      details: detailsOf(schedule),
    });
    return onlyRow(await selectSchedules(tx, context, eq(id, subjectId)));
  });
}

export function deleteSchedule(context: Context, subjectId: string): Promise<void> {
  return context.transaction(async (tx) => {
    const isOurs = eq(reportSchedules.organizationId, context.organizationId);
    const [row] = await tx
      .delete(reportSchedules)
      .where(and(isOurs, eq(id, subjectId)))
      .returning();
    if (!row) throw notFound("schedule");
    await recordEvent(tx, context, { action: "report_schedule.deleted", subjectId, details: detailsOf(row) });
  });
}
