import type { JobRow } from "@/db/schema/jobs";

export type Dispatched = Pick<JobRow, "id" | "name" | "handovers">;

/** Carries jobs to workers, which call `runSteps`. It may lose or repeat one: the `jobs` table has the last word. */
export interface JobEngine {
  /** How long it may take to start a job before the job is dispatched again. This doubles each time. */
  patienceSeconds: number;
  /** The long jobs of a kind that it runs at once, over all instances. It is given no more than that. */
  bulkCapacity?: number;
  /** Called before each round of dispatching. It tells the engine which jobs there are, if that is due. */
  sync?(): Promise<void>;
  dispatch(jobs: Dispatched[]): Promise<void>;
  /** For an engine that calls us over HTTP. */
  serve?: (request: Request) => Promise<Response>;
  /** Lets the jobs in hand finish. */
  stop(): Promise<void>;
}
