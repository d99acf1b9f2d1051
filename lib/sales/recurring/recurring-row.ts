import { and, eq, type SQL } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/client";
import { recurringInvoices, type RecurringRow } from "@/db/schema/getting-paid";
import { addDays, addMonths } from "@/lib/core/calendar";
import { isLongDocument } from "@/lib/core/document/size";
import type { Context } from "@/lib/platform/context";
import { jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import type { Recurring } from "./schemas";
import type { Interval } from "@/lib/core/enums";

export const BILL_RECURRING_JOB = jobType("bill-recurring", z.object({ recurringId: z.string() }));

export function whereRecurring({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(recurringInvoices.organizationId, organizationId), eq(recurringInvoices.id, id));
}

export async function lockRecurring(
  tx: Queryable,
  context: Context,
  id: string,
): Promise<RecurringRow | undefined> {
  const [row] = await tx.select().from(recurringInvoices).where(whereRecurring(context, id)).for("update");
  if (row && isLongDocument(row.content)) context.requirePacing();
  return row;
}

type RecurringProgress = Pick<RecurringRow, "paused" | "nextDate" | "endDate">;

export function recurringStatusOf({ paused, nextDate, endDate }: RecurringProgress): Recurring["status"] {
  if (endDate !== null && nextDate > endDate) return "ended";
  return paused ? "paused" : "active";
}

export function isDueForBilling(row: RecurringProgress, today: string): boolean {
  return recurringStatusOf(row) === "active" && row.nextDate <= today;
}

export function enqueueBilling(
  tx: Queryable,
  row: Pick<RecurringRow, "id" | "organizationId">,
  uniqueKey?: string,
): Promise<void> {
  return enqueueJob(tx, row, {
    type: BILL_RECURRING_JOB,
    payload: { recurringId: row.id },
    subjectId: row.id,
    uniqueKey,
  });
}

interface Rhythm {
  startDate: string;
  interval: Interval;
}

const MONTHS_PER_INTERVAL = { month: 1, quarter: 3, year: 12 };

/** Counts from the start date each time, so that the 31st comes back after a short month. */
function nthPeriod({ startDate, interval }: Rhythm, index: number): string {
  if (interval === "week") return addDays(startDate, 7 * index);
  return addMonths(startDate, MONTHS_PER_INTERVAL[interval] * index);
}

/** The first period that begins on this day or later. */
export function firstPeriodFrom(rhythm: Rhythm, day: string): string {
  let index = 0;
  while (nthPeriod(rhythm, index) < day) index++;
  return nthPeriod(rhythm, index);
}
