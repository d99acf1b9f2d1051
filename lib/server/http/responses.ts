import type { DocumentFile } from "@/lib/core/document/file";
import { ArveError } from "@/lib/core/errors";
import { explainFailure } from "@/lib/platform/explain-failure";
import { inChunks, type StreamedFile } from "@/lib/platform/files/stream";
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

/**
 * Makes the file only as fast as the client takes it. A failure in the first chunk is thrown, to be
 * answered like any other. A later one cuts the connection, so the client knows that the file is short.
 */
export async function streamResponse(
  { content, contentType, filename }: StreamedFile,
  log: Logger,
): Promise<Response> {
  const chunks = inChunks(content);
  let first: IteratorResult<Buffer> | undefined = await chunks.next();
  function breakOff(error: unknown): never {
    log.error({ err: error, filename }, "A download was broken off");
    throw error;
  }
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(stream) {
        const next = first ?? (await chunks.next().catch(breakOff));
        first = undefined;
        if (next.done) stream.close();
        else stream.enqueue(next.value);
      },
      cancel: async () => void (await chunks.return()),
    },
    { highWaterMark: 0 },
  );
  return new Response(body, {
    headers: { "Content-Type": contentType, "Content-Disposition": attachmentHeader(filename) },
  });
}
