import { and, eq, isNull, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { onlyRow, type Queryable } from "@/db/client";
import { type JobRow, jobs } from "@/db/schema/jobs";
import { type Context, contextFor, OPERATOR, within } from "@/lib/platform/context";
import { ArveError, notFound } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { wakeDispatchers } from "./enqueue-job";
import { toJobSummary } from "./list-jobs";
import type { JobSummary } from "./schemas";
import { jobNamed } from "./define-job";

const CHANGES = {
  retry: { state: "queued", failures: 0, cause: null },
  dismiss: { state: "dismissed" },
} as const;

async function updateFailedJob(
  tx: Queryable,
  { organizationId }: { organizationId: string | null },
  id: string,
  changes: PgUpdateSetSource<typeof jobs>,
): Promise<JobRow> {
  const whereJob = and(
    organizationId === null ? isNull(jobs.organizationId) : eq(jobs.organizationId, organizationId),
    eq(jobs.id, id),
  );
  const [row] = await tx.select().from(jobs).where(whereJob).for("update");
  if (!row) throw notFound("job");
  if (row.state !== "failed")
    throw new ArveError("conflict", "This job is not a failed one. Someone may have seen to it already.");
  return onlyRow(
    await tx
      .update(jobs)
      .set({ ...changes, dueAt: sql`now()` })
      .where(whereJob)
      .returning(),
  );
}

export function retryJob(context: Context, id: string): Promise<JobSummary> {
  return context.transaction(async (tx) => {
    const row = await updateFailedJob(tx, context, id, CHANGES.retry);
    await jobNamed(context.services, row.name).onRetry?.(within(context, tx), row.payload);
    await wakeDispatchers(tx);
    return toJobSummary(context, row);
  });
}

/** Takes a failure off the dashboard. If an invoice still has no archived file, the sweep enqueues a new job. */
export function dismissJob(context: Context, id: string): Promise<JobSummary> {
  return context.transaction(async (tx) =>
    toJobSummary(context, await updateFailedJob(tx, context, id, CHANGES.dismiss)),
  );
}

/** For a job of any organization, or of the server itself. */
export async function retryOrDismissAsOperator(
  services: Services,
  id: string,
  action: keyof typeof CHANGES,
): Promise<void> {
  const [row] = await services.db.select().from(jobs).where(eq(jobs.id, id));
  if (!row) throw notFound("job");
  if (!services.jobs.has(row.name))
    throw new ArveError("conflict", `Only a newer release of Arve knows the job ${row.name}.`);
  if (row.organizationId === null) {
    await services.db.transaction((tx) => updateFailedJob(tx, row, id, CHANGES[action]));
    await wakeDispatchers(services.db);
  } else {
    const change = action === "retry" ? retryJob : dismissJob;
    await change(contextFor(services, row.organizationId, OPERATOR), id);
  }
}
