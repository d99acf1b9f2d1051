import type { JobRow } from "@/db/schema/jobs";

export type Dispatched = Pick<JobRow, "id" | "name">;

/** Carries jobs to workers, which call `runSteps`. It may lose or repeat one: the `jobs` table has the last word. */
export interface JobEngine {
  /** How long it may take to start a job, or its next step, before the job is dispatched again. */
  patienceSeconds: number;
  dispatch(jobs: Dispatched[]): Promise<void>;
  /** For an engine that calls us over HTTP. */
  serve?(request: Request): Promise<Response>;
  /** Lets the jobs in hand finish. */
  stop(): Promise<void>;
}
