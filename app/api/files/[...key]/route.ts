import { Readable } from "node:stream";
import { notFound } from "@/lib/core/errors";
import { attachmentHeader, type Storage } from "@/lib/platform/storage/storage";
import { openRoute } from "@/lib/server/http/route";
import { toWebStream } from "@/lib/platform/files/stream";

/** Answers a signed link as S3 would. The signature is all the permission that it needs. */
async function serveLink(storage: Storage, url: URL): Promise<Response> {
  if (!storage.followLink) throw notFound("file");
  const { chunks, size, contentType, filename } = await storage.followLink(url);
  return new Response(toWebStream(Readable.from(chunks, { objectMode: false })), {
    headers: {
      "Content-Type": contentType,
      "Content-Length": String(size),
      "Content-Disposition": attachmentHeader(filename),
    },
  });
}

export const GET = openRoute(({ storage }, request) => serveLink(storage, new URL(request.url)));
