import { explainFailure } from "@/lib/platform/failures";
import { withLogFields } from "@/lib/platform/log";
import type { Services } from "@/lib/platform/services";
import { REPEAT_STEP, jobNamed } from "./define-job";
import { awaitNextStep, extendLease, isAtWork, recordFailure, recordSuccess, takeJob } from "./job-state";

/** How soon a job that a killed process held is found out. */
export const LEASE_SECONDS = 30;
const HEARTBEAT_MS = 5000;

export type StepOutcome = "continue" | "repeat" | "busy" | "done" | "postponed" | "failed" | "superseded";

export interface Run {
  jobId: string;
  /** Tells this run from another of the same job. */
  holder: string;
  /** How long the engine may take to come back for the next step. */
  patienceSeconds: number;
}

/** For an engine that gives each step a life of its own. No two calls of one run have the same `id`. */
export interface StepDriver {
  run(id: string, work: () => Promise<StepOutcome>): Promise<StepOutcome>;
  /** Waits a while for a step that is still at work, although the request for it broke off. */
  pause?(id: string): Promise<void>;
}

/** Runs one step under a lease, and records what came of it. It throws only if that cannot be recorded. */
async function runStep(services: Services, run: Run, step: string): Promise<StepOutcome> {
  const row = await takeJob(services, run.jobId, run.holder, LEASE_SECONDS);
  if (!row) return (await isAtWork(services, run.jobId, run.holder)) ? "busy" : "superseded";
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
    await awaitNextStep(services, row, run.holder, run.patienceSeconds);
    return result === REPEAT_STEP ? "repeat" : "continue";
  }
  await recordSuccess(services, row);
  return "done";
}

/** Runs a job's steps until one ends it. */
export async function runSteps(
  services: Services,
  name: string,
  run: Run,
  driver: StepDriver = { run: (_id, work) => work() },
): Promise<StepOutcome> {
  // An engine prints and keeps what is thrown at it, and a failed query quotes its parameters.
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
