import { AsyncLocalStorage } from "node:async_hooks";
import { type Logger, pino } from "pino";
import type { Settings } from "@/lib/platform/settings/settings";
import { systemErrorCode } from "@/lib/core/errors";

export type { Logger };

const logFields = new AsyncLocalStorage<object>();

/** Adds the fields to every line that is logged in the course of the work. */
export function withLogFields<Result>(fields: object, work: () => Result): Result {
  return logFields.run(fields, work);
}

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
      mixin: () => ({ ...logFields.getStore() }),
      serializers: { err: (error: unknown) => error && describeError(error) },
    },
    process.stderr,
  );
}

/** Next.js prints a page's errors whole, query parameters and all. This sends them through the log instead. */
export function captureConsole(log: Logger): void {
  for (const level of ["warn", "error"] as const) {
    console[level] = (...parts: unknown[]): void => {
      const words = parts.filter((part) => typeof part === "string").join(" ");
      log[level]({ err: parts.find((part) => part instanceof Error) }, words.trim());
    };
  }
}
