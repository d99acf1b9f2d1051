import { explainFailure } from "@/lib/failures";
import { withLogFields } from "@/lib/log";
import type { Services } from "@/lib/services";
import { jobNamed } from "./all-jobs";
import { awaitNextStep, extendLease, recordFailure, recordSuccess, takeJob } from "./job-state";

/** How soon a job that a killed process held is found out. */
export const LEASE_SECONDS = 30;
const HEARTBEAT_MS = 5000;

export type StepOutcome = "continue" | "done" | "postponed" | "failed" | "superseded";

export interface Run {
  jobId: string;
  /** Tells this run from another of the same job. */
  holder: string;
  patienceSeconds: number;
}

/** Runs one step under a lease, and records what came of it. It throws only if that cannot be recorded. */
async function runStep(services: Services, run: Run, step: string): Promise<StepOutcome> {
  const row = await takeJob(services, run.jobId, run.holder, LEASE_SECONDS);
  if (!row) return "superseded";
  const job = jobNamed(row.name);

  const heartbeat = setInterval(() => {
    extendLease(services, row, LEASE_SECONDS).catch((err: unknown) =>
      services.log.warn({ err, jobId: row.id }, "A job's lease could not be extended"),
    );
  }, HEARTBEAT_MS);
  try {
    await withLogFields({ jobId: row.id }, () => job.runStep(step, services, row));
  } catch (error) {
    return await recordFailure(services, row, error);
  } finally {
    clearInterval(heartbeat);
  }

  if (step !== job.stepNames.at(-1)) {
    await awaitNextStep(services, row, run.holder, run.patienceSeconds);
    return "continue";
  }
  await recordSuccess(services, row);
  return "done";
}

/** Runs a job's steps until one ends it. An engine may wrap each, to give it a life of its own. */
export async function runSteps(
  services: Services,
  name: string,
  run: Run,
  wrap = (_step: string, work: () => Promise<StepOutcome>): Promise<StepOutcome> => work(),
): Promise<StepOutcome> {
  // An engine prints and keeps what is thrown at it, and a failed query quotes its parameters.
  function withoutDetails(err: unknown): never {
    services.log.error({ err, jobId: run.jobId }, "A job's progress could not be recorded");
    throw new Error(explainFailure(err).message);
  }
  let outcome: StepOutcome = "continue";
  for (const step of jobNamed(name).stepNames) {
    if (outcome === "continue")
      outcome = await wrap(step, () => runStep(services, run, step).catch(withoutDetails));
  }
  return outcome;
}
