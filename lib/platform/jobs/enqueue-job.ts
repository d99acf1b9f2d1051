import { and, eq, sql, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { jobs } from "@/db/schema/jobs";
import { newId } from "@/lib/core/ids";
import type { JobType } from "./define-job";

export const JOBS_CHANNEL = "arve_jobs";

interface EnqueueOptions<Payload> {
  type: JobType<Payload>;
  payload: NoInfer<Payload>;
  /** The record on whose page the job is shown. */
  subjectId?: string;
  /** Of jobs with the same key, only the first is recorded. A key is remembered for a week after its job is done. */
  uniqueKey?: string;
  /** The dispatcher finds a delayed job by polling, up to a second after it is due. */
  delaySeconds?: number;
}

/** By the database's clock, which is the one that all instances share. */
export function inSeconds(seconds: number): SQL {
  return sql`now() + make_interval(secs => ${seconds})`;
}

/** Postgres delivers the notification when the transaction commits. */
export async function wakeDispatchers(tx: Queryable): Promise<void> {
  await tx.execute(sql`select pg_notify(${JOBS_CHANNEL}, '')`);
}

/** Pass the transaction that causes the job, so that both are committed or neither is. */
export async function enqueueJob<Payload>(
  tx: Queryable,
  { organizationId }: { organizationId: string | null },
  { type, delaySeconds = 0, ...job }: EnqueueOptions<Payload>,
): Promise<void> {
  await tx
    .insert(jobs)
    .values({ id: newId("job"), organizationId, name: type.name, dueAt: inSeconds(delaySeconds), ...job })
    .onConflictDoNothing();
  if (delaySeconds === 0) await wakeDispatchers(tx);
}

/** For when the work of a job has been done another way. A job that is already under way is left to end by itself. */
export async function finishQueuedJobs<Payload>(
  tx: Queryable,
  type: JobType<Payload>,
  subjectId: string,
): Promise<void> {
  await tx
    .update(jobs)
    .set({ state: "done", dueAt: inSeconds(0), cause: null })
    .where(and(eq(jobs.subjectId, subjectId), eq(jobs.name, type.name), eq(jobs.state, "queued")));
}
