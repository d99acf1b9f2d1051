import { and, eq, type SQL } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/client";
import { type RecurringRow, recurringInvoices } from "@/db/schema/getting-paid";
import type { Context } from "@/lib/platform/context";
import { isLongDocument } from "@/lib/core/document/size";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { jobType } from "@/lib/platform/jobs/define-job";
import type { Recurring } from "./schemas";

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

type Progress = Pick<RecurringRow, "paused" | "nextDate" | "endDate">;

export function statusOf({ paused, nextDate, endDate }: Progress): Recurring["status"] {
  if (endDate !== null && nextDate > endDate) return "ended";
  return paused ? "paused" : "active";
}

export function isDue(row: Progress, today: string): boolean {
  return statusOf(row) === "active" && row.nextDate <= today;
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
