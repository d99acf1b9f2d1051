import { ArveError } from "@/lib/core/errors";

/** About five hours of trying, which is well within the day for which Resend remembers a message. */
export const MAX_FAILURES = 16;
const LONGEST_WAIT_SECONDS = 3600;
const PATIENCE_WITH_RATE_LIMITS_MS = 20 * 3_600_000;

interface Attempts {
  failures: number;
  createdAt: Date;
}

/** When to try again after this error, or undefined to give up. */
export function planRetry(
  error: unknown,
  { failures, createdAt }: Attempts,
  now: Date,
): { failures: number; waitSeconds: number } | undefined {
  const known = error instanceof ArveError ? error : undefined;
  if (known && !known.retryable) return undefined;
  // Spread out, so that jobs which failed together do not return together.
  const jitter = 1 + Math.random() / 4;

  // Being told to wait is no fault of the job's.
  const ageMs = now.getTime() - createdAt.getTime();
  if (known?.code === "rate_limited" && ageMs < PATIENCE_WITH_RATE_LIMITS_MS) {
    // Where nobody says how long, the job waits as long again as it has waited so far.
    const waitSeconds = known.retryAfterSeconds ?? Math.min(Math.max(ageMs / 1000, 2), LONGEST_WAIT_SECONDS);
    return { failures, waitSeconds: waitSeconds * jitter };
  }
  if (failures + 1 >= MAX_FAILURES) return undefined;
  return {
    failures: failures + 1,
    waitSeconds: Math.min(2 ** (failures + 1), LONGEST_WAIT_SECONDS) * jitter,
  };
}
