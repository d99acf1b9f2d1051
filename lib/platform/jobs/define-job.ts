import { z } from "zod";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";

declare module "@/lib/platform/services" {
  interface Services {
    /** Every job of this release, by name. They are listed in lib/server/all-jobs.ts. */
    jobs: ReadonlyMap<string, Job>;
  }
}

/** Long jobs have workers of their own, so that they never hold up an invoice. */
export const LANES = {
  quick: { workers: 8, perOrganization: 4 },
  bulk: { workers: 2, perOrganization: 1 },
} as const;

export type Lane = keyof typeof LANES;

/** A step returns this when it has saved a portion of its work, and must run again for the next portion. */
export const REPEAT_STEP = Symbol("repeat step");

/** All that is needed to enqueue a job. */
export interface JobType<Payload = unknown> {
  name: string;
  payload: z.ZodType<Payload>;
}

/** The name and the payload are stored, so both must keep working in later releases. */
export function jobType<Payload>(name: string, payload: z.ZodType<Payload>): JobType<Payload> {
  return { name, payload };
}

interface JobOptions<Scope, Payload> {
  type: JobType<Payload>;
  /** Shown to users, as in "Sending an email failed". */
  title: string;
  lane: Lane;
  /** For a job that only makes a file of what is already in the books. Others wait for the suspension to end. */
  runsWhileSuspended?: boolean;
  /** Hides the job from members and API keys that may not manage the organization. */
  isForManagersOnly?: boolean;
  /**
   * Run in this order. Any step may run twice, even at the same time, and passes data on only through the database.
   * An `ArveError` that is not retryable fails the job for good; after any other error it is tried again.
   */
  steps: Record<string, (scope: Scope, payload: Payload) => Promise<unknown>>;
  /** Marks the job's subject as failed, in the transaction that fails the job for good. */
  onFailure?(context: Context, payload: Payload, cause: string): Promise<void>;
  /** Undoes `onFailure`, in the transaction in which a user retries the job. */
  onRetry?(context: Context, payload: Payload): Promise<void>;
}

/** A job's type, with the code that does the work. */
export interface Job<Payload = unknown> extends Omit<JobOptions<never, Payload>, "steps"> {
  /** Only a scheduled job has this. */
  everyMinutes?: number;
  stepNames: string[];
  runStep(
    name: string,
    services: Services,
    row: { organizationId: string | null; payload: unknown },
  ): Promise<unknown>;
}

function define<Scope, Payload>(
  { steps, ...options }: JobOptions<Scope, Payload>,
  scopeOf: (services: Services, organizationId: string | null) => Scope,
): Job<Payload> {
  return {
    ...options,
    stepNames: Object.keys(steps),
    async runStep(name, services, { organizationId, payload }) {
      const step = steps[name];
      if (!step) throw new RangeError(`${options.title} has no step ${name}.`);
      return step(scopeOf(services, organizationId), options.type.payload.parse(payload));
    },
  };
}

/** Work within one organization, under its row-level security. */
export function defineJob<Payload>(options: JobOptions<Context, Payload>): Job<Payload> {
  return define(options, (services, organizationId) => {
    if (organizationId === null) throw new Error(`${options.title} needs an organization.`);
    return contextFor(services, organizationId, SYSTEM);
  });
}

/** Work that looks across organizations, or at accounts. */
export function defineServerJob<Payload>(options: JobOptions<Services, Payload>): Job<Payload> {
  return define(options, (services) => services);
}

interface ScheduledJobOptions extends Pick<JobOptions<Services, unknown>, "title" | "steps"> {
  name: string;
  everyMinutes: number;
}

/** Periodic work across organizations. Missed runs are not made up, so each run must look for all that is due. */
export function defineScheduledJob({ name, everyMinutes, ...options }: ScheduledJobOptions): Job {
  const type: JobType = jobType(name, z.object({}));
  return { ...defineServerJob({ type, lane: "quick", ...options }), everyMinutes };
}

export function jobNamed({ jobs }: Pick<Services, "jobs">, name: string): Job {
  const job = jobs.get(name);
  if (!job) throw new RangeError(`There is no job named ${name}. Is it listed in lib/server/all-jobs.ts?`);
  return job;
}

export function namesOfJobs({ jobs }: Pick<Services, "jobs">, matches: (job: Job) => unknown): string[] {
  return [...jobs.values()].filter(matches).map(({ type }) => type.name);
}
