import type { DocumentFile } from "@/lib/core/document/file";
import { ArveError } from "@/lib/core/errors";
import { explainFailure } from "@/lib/platform/explain-failure";
import type { Logger } from "@/lib/platform/log";
import { attachmentHeader } from "@/lib/platform/storage/storage";

/** What the user is told of any failure. One that is our fault is logged, and its details stay in the log. */
export function toUserError(error: unknown, log: Logger): ArveError {
  if (error instanceof ArveError && error.status < 500) return error;
  log.error({ err: error }, "A request failed");
  return explainFailure(error);
}

export function errorResponse(error: ArveError): Response {
  const headers = new Headers();
  if (error.status === 401) headers.set("WWW-Authenticate", "Bearer");
  if (error.retryAfterSeconds !== undefined) headers.set("Retry-After", String(error.retryAfterSeconds));
  return Response.json({ error }, { status: error.status, headers });
}

export function fileResponse({ bytes, contentType, filename }: DocumentFile): Response {
  return new Response(new Uint8Array(bytes), {
    headers: {
      "Content-Type": contentType,
      "Content-Disposition": attachmentHeader(filename),
    },
  });
}
