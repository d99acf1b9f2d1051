import { Readable } from "node:stream";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { timeSlicer } from "@/lib/platform/pacer";

/** A download that is made as it is read. lib/server turns it into a response. */
export interface StreamedFile {
  content: StreamPieces;
  contentType: string;
  filename: string;
}

export type StreamPiece = string | Uint8Array;
export type StreamPieces = Iterable<StreamPiece> | AsyncIterable<StreamPiece>;

const CHUNK_BYTES = 64 * 1024;

/** Joins small pieces into chunks that are worth a write. Text becomes UTF-8. */
export async function* inChunks(pieces: StreamPieces): AsyncGenerator<Buffer, void> {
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

const BLOCK_BYTES = 256 * 1024;

/**
 * A compressed buffer in memory for what can only be written at the end of a stream, such as the list of its
 * files.
 */
export class Spool {
  size = 0;
  private readonly blocks: Buffer[] = [];
  // Bytes are copied into this block, since keeping a small Buffer would keep Node's whole shared pool alive.
  private readonly open = Buffer.alloc(BLOCK_BYTES);

  add(part: string | Buffer): void {
    const bytes = typeof part === "string" ? Buffer.from(part) : part;
    for (let at = 0; at < bytes.length;) {
      const copied = bytes.copy(this.open, this.size % BLOCK_BYTES, at);
      at += copied;
      this.size += copied;
      if (this.size % BLOCK_BYTES === 0) this.blocks.push(Buffer.from(deflateRawSync(this.open)));
    }
  }

  *[Symbol.iterator](): Generator<Buffer> {
    for (const block of this.blocks) yield inflateRawSync(block);
    yield this.open.subarray(0, this.size % BLOCK_BYTES);
  }
}

export function toWebStream(stream: Readable): ReadableStream<Uint8Array> {
  // Left to itself, the web stream counts chunks against a limit that is meant in bytes.
  return Readable.toWeb(stream, { strategy: { highWaterMark: 1 } }) as ReadableStream<Uint8Array>;
}
