import { ArveError, systemErrorCode } from "./errors";

// Node's and postgres.js's codes for a lost connection, and Postgres's classes 08, 53 and 57.
const PASSING_FAULT = /^(ECONN|EPIPE|ETIMEDOUT|EAI_AGAIN|CONNECT|QUEUE_TIMEOUT|08|53|57|25P03|40P01)/;

/** What a user may be told of any failure. The details of one that is our fault belong in the log. */
export function explainFailure(error: unknown): ArveError {
  if (error instanceof ArveError) return error;
  if (PASSING_FAULT.test(systemErrorCode(error) ?? "")) {
    const message = "A service that Arve needs is not answering. Try again in a moment.";
    return new ArveError("unavailable", message, { retryAfterSeconds: 5 });
  }
  return new ArveError("internal_error", "Something went wrong on our side. The server's log has the cause.");
}
