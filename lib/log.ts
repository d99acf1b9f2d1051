import { type Logger, pino } from "pino";
import type { Settings } from "./config/settings";
import { systemErrorCode } from "./errors";

export type { Logger };

/** Drizzle's errors quote the query's parameters, which are users' data, so only their cause is kept. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error);
  if ("params" in error) return describeError(error.cause);
  const cause = error.cause === undefined ? undefined : describeError(error.cause);
  return {
    type: error.name,
    code: systemErrorCode(error),
    message: error.message,
    stack: error.stack,
    cause,
  };
}

/** Logs go to stderr, which leaves stdout to a command's own output. */
export function createLogger(level: Settings["logLevel"]): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    process.stderr,
  );
}
