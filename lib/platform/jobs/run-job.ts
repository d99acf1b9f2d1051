import { and, eq, isNull, or, type SQL } from "drizzle-orm";
import { type JobRow, jobs } from "@/db/schema/jobs";
import { ArveError } from "@/lib/core/errors";
import { contextFor, SYSTEM, within } from "@/lib/platform/context";
import { explainFailure } from "@/lib/platform/explain-failure";
import { withLogFields } from "@/lib/platform/log";
import type { Services } from "@/lib/platform/services";
import { jobNamed, REPEAT_STEP } from "./define-job";
import { inSeconds, wakeDispatchers } from "./enqueue-job";

/** About five hours of trying, which is well within the day for which Resend remembers a message. */
export const MAX_FAILURES = 16;
const LONGEST_WAIT_SECONDS = 3600;
const RATE_LIMITS_UNCOUNTED_MS = 20 * 3_600_000;

/** A running job renews its lease at each heartbeat. If its process is killed, it is retried when the lease ends. */
export const LEASE_SECONDS = 30;
const HEARTBEAT_MS = 5000;

/** When to try again after this error, or undefined to give up. */
export function planRetry(
  error: unknown,
  { failures, createdAt }: Pick<JobRow, "failures" | "createdAt">,
  now: Date,
): { failures: number; waitSeconds: number } | undefined {
  const known = error instanceof ArveError ? error : undefined;
  if (known && !known.retryable) return undefined;
  // Keeps jobs that failed together from being retried together.
  const jitter = 1 + Math.random() / 4;

  // A rate limit does not count as a failure, at first.
  const ageMs = now.getTime() - createdAt.getTime();
  if (known?.code === "rate_limited" && ageMs < RATE_LIMITS_UNCOUNTED_MS) {
    // If the provider names no delay, wait for as long as the job is old.
    const waitSeconds = known.retryAfterSeconds ?? Math.min(Math.max(ageMs / 1000, 2), LONGEST_WAIT_SECONDS);
    return { failures, waitSeconds: waitSeconds * jitter };
  }
  if (failures + 1 >= MAX_FAILURES) return undefined;
  return {
    failures: failures + 1,
    waitSeconds: Math.min(2 ** (failures + 1), LONGEST_WAIT_SECONDS) * jitter,
  };
}

/** Guards every update, so that a run whose lease has ended cannot overwrite the run that replaced it. */
function whereStillHeld({ id, holder }: JobRow): SQL | undefined {
  return and(
    eq(jobs.id, id),
    eq(jobs.state, "running"),
    holder === null ? isNull(jobs.holder) : eq(jobs.holder, holder),
  );
}

/** What the `holder` column says during a step. Between steps it has the bare holder. */
function duringStep(holder: string): string {
  return `${holder} at work`;
}

/**
 * Takes the lease on a job that is waiting for a worker or for this run's next step. During a step even the same run
 * is refused, because Inngest asks for a step again when its request is cut off.
 */
export async function takeJob(
  { db }: Services,
  id: string,
  holder: string,
  leaseSeconds: number,
): Promise<JobRow | undefined> {
  const whereFree = or(eq(jobs.state, "dispatched"), and(eq(jobs.state, "running"), eq(jobs.holder, holder)));
  const [row] = await db
    .update(jobs)
    .set({ state: "running", holder: duringStep(holder), handovers: 0, dueAt: inSeconds(leaseSeconds) })
    .where(and(eq(jobs.id, id), whereFree))
    .returning();
  return row;
}

async function isInStep({ db }: Services, id: string, holder: string): Promise<boolean> {
  const whereInStep = and(eq(jobs.id, id), eq(jobs.state, "running"), eq(jobs.holder, duringStep(holder)));
  return (await db.$count(jobs, whereInStep)) > 0;
}

async function extendLease({ db }: Services, row: JobRow, seconds: number): Promise<void> {
  await db
    .update(jobs)
    .set({ dueAt: inSeconds(seconds) })
    .where(whereStillHeld(row));
}

async function holdForNextStep(
  { db }: Services,
  row: JobRow,
  holder: string,
  seconds: number,
): Promise<void> {
  await db
    .update(jobs)
    .set({ holder, dueAt: inSeconds(seconds) })
    .where(whereStillHeld(row));
}

export async function recordSuccess({ db }: Services, row: JobRow): Promise<void> {
  await db
    .update(jobs)
    .set({ state: "done", dueAt: inSeconds(0), cause: null })
    .where(whereStillHeld(row));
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
      .where(whereStillHeld(row))
      .returning({ id: jobs.id });
    if (held && !retry && row.organizationId !== null) {
      const context = within(contextFor(services, row.organizationId, SYSTEM), tx);
      await jobNamed(services, row.name).onFailure?.(context, row.payload, cause);
    }
    await wakeDispatchers(tx);
  });
  return retry ? "postponed" : "failed";
}

/**
 * `continue` and `repeat` ask for the next step or the same one again. `busy` means that this run is still in the
 * step, and `superseded` that the job is finished or another run has it.
 */
type StepOutcome = "continue" | "repeat" | "busy" | "done" | "postponed" | "failed" | "superseded";

/** One attempt at a job. */
interface JobRun {
  jobId: string;
  /** Tells this run from another of the same job. */
  holder: string;
  /** How long the engine may take to come back for the next step. */
  patienceSeconds: number;
}

/** Lets Inngest run each step as a request of its own. No two calls of one run have the same `id`. */
interface StepDriver {
  run(id: string, work: () => Promise<StepOutcome>): Promise<StepOutcome>;
  /** Waits a while for a step that is still running, although its request was cut off. */
  pause?(id: string): Promise<void>;
}

/** Runs one step under a lease, and records what came of it. It throws only if that cannot be recorded. */
async function runStep(services: Services, run: JobRun, step: string): Promise<StepOutcome> {
  const row = await takeJob(services, run.jobId, run.holder, LEASE_SECONDS);
  if (!row) return (await isInStep(services, run.jobId, run.holder)) ? "busy" : "superseded";
  const job = jobNamed(services, row.name);

  const heartbeat = setInterval(() => {
    extendLease(services, row, LEASE_SECONDS).catch((err: unknown) =>
      services.log.warn({ err, jobId: row.id }, "A job's lease could not be extended"),
    );
  }, HEARTBEAT_MS);
  let result: unknown;
  try {
    result = await withLogFields({ jobId: row.id }, () => job.runStep(step, services, row));
  } catch (error) {
    return await recordFailure(services, row, error);
  } finally {
    clearInterval(heartbeat);
  }

  if (result === REPEAT_STEP || step !== job.stepNames.at(-1)) {
    await holdForNextStep(services, row, run.holder, run.patienceSeconds);
    return result === REPEAT_STEP ? "repeat" : "continue";
  }
  await recordSuccess(services, row);
  return "done";
}

/** Runs a job's steps until one ends it. */
export async function runJob(
  services: Services,
  name: string,
  run: JobRun,
  driver: StepDriver = { run: (_id, work) => work() },
): Promise<StepOutcome> {
  // Engines log and store errors, and the error of a failed query quotes its parameters, which may be private.
  function withoutDetails(err: unknown): never {
    services.log.error({ err, jobId: run.jobId }, "A job's progress could not be recorded");
    throw new Error(explainFailure(err).message);
  }
  async function runToEnd(step: string): Promise<StepOutcome> {
    for (let count = 1; ; count++) {
      const id = count === 1 ? step : `${step} ${count}`;
      const outcome = await driver.run(id, () => runStep(services, run, step).catch(withoutDetails));
      if (outcome === "repeat") continue;
      if (outcome !== "busy") return outcome;
      if (!driver.pause) return "superseded";
      await driver.pause(`wait for ${id}`);
    }
  }
  let outcome: StepOutcome = "continue";
  for (const step of jobNamed(services, name).stepNames)
    if (outcome === "continue") outcome = await runToEnd(step);
  return outcome;
}
