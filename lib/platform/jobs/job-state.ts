import { and, eq, isNull, or, type SQL, sql } from "drizzle-orm";
import { type JobRow, jobs } from "@/db/schema/jobs";
import { contextFor, SYSTEM, within } from "@/lib/platform/context";
import { explainFailure } from "@/lib/platform/failures";
import type { Services } from "@/lib/platform/services";
import { wakeDispatchers } from "./enqueue-job";
import { planRetry } from "./retry-policy";
import { jobNamed } from "./define-job";

/** By the database's clock, which is the one that all instances share. */
export function inSeconds(seconds: number): SQL {
  return sql`now() + make_interval(secs => ${seconds})`;
}

/** A run that was taken for lost, and then wakes up, must not undo the work of the run that replaced it. */
function stillHeld({ id, holder }: JobRow): SQL | undefined {
  return and(
    eq(jobs.id, id),
    eq(jobs.state, "running"),
    holder === null ? isNull(jobs.holder) : eq(jobs.holder, holder),
  );
}

function atWork(holder: string): string {
  return `${holder} at work`;
}

/**
 * The job, if it is waiting for a worker or for this run's next step. While a step is at work the job is not even
 * its own run's, because an engine whose request was cut off asks for that step again.
 */
export async function takeJob(
  { db }: Services,
  id: string,
  holder: string,
  leaseSeconds: number,
): Promise<JobRow | undefined> {
  const isFree = or(eq(jobs.state, "dispatched"), and(eq(jobs.state, "running"), eq(jobs.holder, holder)));
  const [row] = await db
    .update(jobs)
    .set({ state: "running", holder: atWork(holder), handovers: 0, dueAt: inSeconds(leaseSeconds) })
    .where(and(eq(jobs.id, id), isFree))
    .returning();
  return row;
}

export async function isAtWork({ db }: Services, id: string, holder: string): Promise<boolean> {
  const isHeld = and(eq(jobs.id, id), eq(jobs.state, "running"), eq(jobs.holder, atWork(holder)));
  return (await db.$count(jobs, isHeld)) > 0;
}

export async function extendLease({ db }: Services, row: JobRow, seconds: number): Promise<void> {
  await db
    .update(jobs)
    .set({ dueAt: inSeconds(seconds) })
    .where(stillHeld(row));
}

export async function awaitNextStep(
  { db }: Services,
  row: JobRow,
  holder: string,
  seconds: number,
): Promise<void> {
  await db
    .update(jobs)
    .set({ holder, dueAt: inSeconds(seconds) })
    .where(stillHeld(row));
}

export async function recordSuccess({ db }: Services, row: JobRow): Promise<void> {
  await db
    .update(jobs)
    .set({ state: "done", dueAt: inSeconds(0), cause: null })
    .where(stillHeld(row));
  await wakeDispatchers(db);
}

export async function recordFailure(
  services: Services,
  row: JobRow,
  error: unknown,
): Promise<"postponed" | "failed"> {
  const retry = planRetry(error, row, new Date());
  const cause = explainFailure(error).message;
  const fields = { err: error, job: row.name, jobId: row.id, organizationId: row.organizationId };
  if (retry) services.log.warn(fields, "A job will be tried again");
  else services.log.error(fields, "A job failed for good");

  await services.db.transaction(async (tx) => {
    const [held] = await tx
      .update(jobs)
      .set({
        state: retry ? "queued" : "failed",
        failures: retry?.failures ?? row.failures + 1,
        dueAt: inSeconds(retry?.waitSeconds ?? 0),
        cause,
      })
      .where(stillHeld(row))
      .returning({ id: jobs.id });
    if (held && !retry && row.organizationId !== null) {
      const context = within(contextFor(services, row.organizationId, SYSTEM), tx);
      await jobNamed(services, row.name).onFailure?.(context, row.payload, cause);
    }
    await wakeDispatchers(tx);
  });
  return retry ? "postponed" : "failed";
}
