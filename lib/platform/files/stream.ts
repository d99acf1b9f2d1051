import { timeSlicer } from "@/lib/platform/pacer";

export type Piece = string | Uint8Array;
export type Pieces = Iterable<Piece> | AsyncIterable<Piece>;

const CHUNK_BYTES = 64 * 1024;

/** Joins small pieces into chunks that are worth a write. Text becomes UTF-8. */
export async function* inChunks(pieces: Pieces): AsyncGenerator<Buffer, void> {
  let held: Uint8Array[] = [];
  let size = 0;
  const letOthersIn = timeSlicer();
  for await (const piece of pieces) {
    await letOthersIn();
    const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
    held.push(bytes);
    size += bytes.length;
    if (size < CHUNK_BYTES) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(held);
}
