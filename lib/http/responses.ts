import contentDisposition from "content-disposition";
import type { DocumentFile } from "@/lib/document/file";
import { ArveError, systemErrorCode } from "@/lib/errors";
import type { Logger } from "@/lib/log";

// Node's and postgres.js's codes for a lost connection, and Postgres's classes 08, 53 and 57P.
const PASSING_FAULT = /^(ECONN|EPIPE|ETIMEDOUT|EAI_AGAIN|CONNECT|QUEUE_TIMEOUT|08|53|57P|40P01)/;

/** What the user is told of any failure. One that is our fault is logged, and its details stay in the log. */
export function toUserError(error: unknown, log: Logger): ArveError {
  if (error instanceof ArveError && error.status < 500) return error;
  log.error({ err: error }, "A request failed");
  if (error instanceof ArveError) return error;
  if (PASSING_FAULT.test(systemErrorCode(error) ?? "")) {
    const message = "A service that Arve needs is not answering. Try again in a moment.";
    return new ArveError("unavailable", message, { retryAfterSeconds: 5 });
  }
  return new ArveError("internal_error", "Something went wrong on our side. The server's log has the cause.");
}

export function errorResponse(error: ArveError): Response {
  const headers = new Headers();
  if (error.status === 401) headers.set("WWW-Authenticate", "Bearer");
  if (error.retryAfterSeconds !== undefined) headers.set("Retry-After", String(error.retryAfterSeconds));
  return Response.json({ error }, { status: error.status, headers });
}

/** The name goes in twice: whole, as RFC 6266 encodes it, and in plain ASCII for clients that know no better. */
export function attachmentHeader(filename: string): string {
  return contentDisposition(filename, { fallback: filename.replace(/[^\w .()+-]+/g, "_") });
}

export function fileResponse({ bytes, contentType, filename }: DocumentFile): Response {
  return new Response(new Uint8Array(bytes), {
    headers: {
      "Content-Type": contentType,
      "Content-Disposition": attachmentHeader(filename),
    },
  });
}
