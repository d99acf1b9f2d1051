import { ArveError, systemErrorCode } from "@/lib/core/errors";
import { isOutOfSpace, isTooFullForPostgres } from "@/db/embedded/disk-space";

// Node's and postgres.js's codes for a lost connection, and Postgres's classes 08, 53 and 57.
const PASSING_FAULT = /^(ECONN|EPIPE|ETIMEDOUT|EAI_AGAIN|CONNECT|QUEUE_TIMEOUT|08|53|57|25P03|40P01)/;

// A global, because Next.js bundles its own copy of this module.
const POSTGRES_FOLDER = Symbol.for("arve.postgresFolder");
const shared = globalThis as { [POSTGRES_FOLDER]?: string };

/** Postgres stops when it cannot write its log. All that Arve then sees is a lost connection. */
export function watchDiskOfPostgres(folder: string): void {
  shared[POSTGRES_FOLDER] = folder;
}

export function isCausedByFullDisk(error: unknown): boolean {
  const folder = shared[POSTGRES_FOLDER];
  const isPostgresDown = /^(ECONN|EPIPE|CONNECT|57P0)/.test(systemErrorCode(error) ?? "");
  return isOutOfSpace(error) || (isPostgresDown && folder !== undefined && isTooFullForPostgres(folder));
}

export function diskFull(): ArveError {
  const message = "The server's disk is full. Try again when its operator has made room.";
  return new ArveError("unavailable", message, { retryAfterSeconds: 60 });
}

/** What a user may be told of any failure. The details of one that is our fault belong in the log. */
export function explainFailure(error: unknown): ArveError {
  if (error instanceof ArveError) return error;
  if (isCausedByFullDisk(error)) return diskFull();
  if (PASSING_FAULT.test(systemErrorCode(error) ?? "")) {
    const message = "A service that Arve needs is not answering. Try again in a moment.";
    return new ArveError("unavailable", message, { retryAfterSeconds: 5 });
  }
  return new ArveError("internal_error", "Something went wrong on our side. The server's log has the cause.");
}
