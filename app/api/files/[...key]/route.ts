import { Readable } from "node:stream";
import { notFound } from "@/lib/core/errors";
import { attachmentHeader, type Storage } from "@/lib/platform/storage/storage";
import { openRoute } from "@/lib/server/http/route";

/** Answers a signed link as S3 would. The signature is all the permission that it needs. */
async function serveLink(storage: Storage, url: URL): Promise<Response> {
  if (!storage.followLink) throw notFound("file");
  const { chunks, size, contentType, filename } = await storage.followLink(url);
  const body = Readable.toWeb(Readable.from(chunks, { objectMode: false }), {
    // Left to itself, the web stream counts chunks against a limit that is meant in bytes.
    strategy: { highWaterMark: 1 },
  });
  return new Response(body as ReadableStream, {
    headers: {
      "Content-Type": contentType,
      "Content-Length": String(size),
      "Content-Disposition": attachmentHeader(filename),
    },
  });
}

export const GET = openRoute(({ storage }, request) => serveLink(storage, new URL(request.url)));
