import type { z } from "zod";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";

/** Long work has workers of its own, so that it never holds up an invoice. */
export const LANES = {
  quick: { workers: 8, perOrganization: 4 },
  bulk: { workers: 2, perOrganization: 1 },
} as const;

export type Lane = keyof typeof LANES;

/** A step returns this when it has saved a portion of its work, and is to be run again for the next. */
export const REPEAT_STEP = Symbol("repeat step");

interface JobOptions<Scope, Payload> {
  /** As it reads in "… failed". */
  title: string;
  lane: Lane;
  payload: z.ZodType<Payload>;
  /**
   * Run in this order. Any may run twice, even at once, and what one leaves for the next goes in the database.
   * An `ArveError` that is not retryable fails the job for good; any other error is tried again.
   */
  steps: Record<string, (scope: Scope, payload: Payload) => Promise<unknown>>;
  /** Tells the job's subject that it has failed for good. It shares the transaction that records so. */
  onFailure?(context: Context, payload: Payload, cause: string): Promise<void>;
  /** Undoes that when the user tries again, likewise in one transaction. */
  onRetry?(context: Context, payload: Payload): Promise<void>;
}

export interface Job<Payload = unknown> extends Omit<JobOptions<never, Payload>, "steps"> {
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
      return step(scopeOf(services, organizationId), options.payload.parse(payload));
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
