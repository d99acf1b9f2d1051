import { Unzip, UnzipInflate } from "fflate";
import { ArveError } from "@/lib/core/errors";
import { MAX_UNPACKED_BYTES } from "@/lib/directory/imports/schemas";

// Deflate packs a thousand to one at best, so a step cannot run far past the limit.
const STEP_BYTES = 4096;

/** The XML parts of a workbook, by their paths in lower case. What comes out is counted, since a zip can misstate its sizes. */
export function unpack(bytes: Buffer): Map<string, string> {
  const parts = new Map<string, string>();
  let size = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    // Some Windows programs write backslashes.
    const path = file.name.toLowerCase().replaceAll("\\", "/");
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if ((size += chunk.length) > MAX_UNPACKED_BYTES) {
        throw new ArveError(
          "too_large",
          `Unpacked, the workbook is over the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Save the one sheet as CSV.`,
        );
      }
      chunks.push(chunk);
      if (isLast) parts.set(path, new TextDecoder().decode(Buffer.concat(chunks)));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  return parts;
}
