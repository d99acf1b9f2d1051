import { ArveError } from "@/lib/core/errors";

const MEGABYTE = 1024 * 1024;
const MAX_BODY_BYTES = 20 * MEGABYTE;

/** Stops reading at the limit, whatever length the request declared. */
export async function readBody(request: Request, limit: number = MAX_BODY_BYTES): Promise<Buffer> {
  const tooLarge = (): ArveError =>
    new ArveError("too_large", `The body is over the limit of ${limit / MEGABYTE} MB.`);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge();

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > limit) throw tooLarge();
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}
