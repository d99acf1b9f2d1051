import { deflateRawSync, inflateRawSync } from "node:zlib";

const BLOCK_BYTES = 256 * 1024;

/** Keeps, compressed, what must wait for the end of a stream, such as a list of all its files. */
export class Spool {
  size = 0;
  private readonly blocks: Buffer[] = [];
  // Parts are copied here, since a small buffer that is kept keeps the whole pool that it was cut from.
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
