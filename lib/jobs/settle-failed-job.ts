import { and, eq, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { onlyRow, type Queryable } from "@/db/client";
import { type JobRow, jobs } from "@/db/schema/jobs";
import { type Context, within } from "@/lib/context";
import { ArveError, notFound } from "@/lib/errors";
import { jobNamed } from "./all-jobs";
import { wakeDispatchers } from "./enqueue-job";
import { toJobSummary } from "./list-jobs";
import type { JobSummary } from "./schemas";

async function changeFailed(
  tx: Queryable,
  context: Context,
  id: string,
  changes: PgUpdateSetSource<typeof jobs>,
): Promise<JobRow> {
  const isJob = and(eq(jobs.organizationId, context.organizationId), eq(jobs.id, id));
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
    const row = await changeFailed(tx, context, id, { state: "queued", failures: 0, cause: null });
    await jobNamed(row.name).onRetry?.(within(context, tx), row.payload);
    await wakeDispatchers(tx);
    return toJobSummary(row);
  });
}

/** Takes a failure off the dashboard. An invoice with no archived file comes back, since the sweep finds it. */
export function dismissJob(context: Context, id: string): Promise<JobSummary> {
  return context.transaction(async (tx) =>
    toJobSummary(await changeFailed(tx, context, id, { state: "dismissed" })),
  );
}
