import type { Logger } from "@/lib/platform/log";
import { inChunks, type StreamedFile } from "@/lib/platform/files/stream";
import { attachmentHeader } from "@/lib/platform/storage/storage";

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
