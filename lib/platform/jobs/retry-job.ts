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

async function changeFailed(
  tx: Queryable,
  { organizationId }: { organizationId: string | null },
  id: string,
  changes: PgUpdateSetSource<typeof jobs>,
): Promise<JobRow> {
  const isJob = and(
    organizationId === null ? isNull(jobs.organizationId) : eq(jobs.organizationId, organizationId),
    eq(jobs.id, id),
  );
  const [row] = await tx.select().from(jobs).where(isJob).for("update");
  if (!row) throw notFound("job");
  if (row.state !== "failed")
    throw new ArveError("conflict", "This job is not a failed one. Someone may have seen to it already.");
  return onlyRow(
    await tx
      .update(jobs)
      .set({ ...changes, dueAt: sql`now()` })
      .where(isJob)
      .returning(),
  );
}

export function retryJob(context: Context, id: string): Promise<JobSummary> {
  return context.transaction(async (tx) => {
    const row = await changeFailed(tx, context, id, CHANGES.retry);
    await jobNamed(context.services, row.name).onRetry?.(within(context, tx), row.payload);
    await wakeDispatchers(tx);
    return toJobSummary(context, row);
  });
}

/** Takes a failure off the dashboard. An invoice with no archived file comes back, since the sweep finds it. */
export function dismissJob(context: Context, id: string): Promise<JobSummary> {
  return context.transaction(async (tx) =>
    toJobSummary(context, await changeFailed(tx, context, id, CHANGES.dismiss)),
  );
}

/** For a job of any organization, or of the server itself. */
export async function settleAsOperator(
  services: Services,
  id: string,
  action: keyof typeof CHANGES,
): Promise<void> {
  const [row] = await services.db.select().from(jobs).where(eq(jobs.id, id));
  if (!row) throw notFound("job");
  if (!services.jobs.has(row.name))
    throw new ArveError("conflict", `Only a newer release of Arve knows the job ${row.name}.`);
  if (row.organizationId === null) {
    await services.db.transaction((tx) => changeFailed(tx, row, id, CHANGES[action]));
    await wakeDispatchers(services.db);
  } else {
    const settle = action === "retry" ? retryJob : dismissJob;
    await settle(contextFor(services, row.organizationId, OPERATOR), id);
  }
}
