import { deflateRawSync, inflateRawSync } from "node:zlib";

const BLOCK_BYTES = 256 * 1024;

/** Keeps, compressed, what must wait for the end of a stream, such as a list of all its files. */
export class Spool {
  size = 0;
  private readonly blocks: Buffer[] = [];
  private open: Buffer[] = [];
  private sizeOfBlocks = 0;

  add(part: string | Buffer): void {
    const bytes = typeof part === "string" ? Buffer.from(part) : part;
    this.open.push(bytes);
    this.size += bytes.length;
    if (this.size - this.sizeOfBlocks < BLOCK_BYTES) return;
    this.blocks.push(Buffer.from(deflateRawSync(Buffer.concat(this.open))));
    this.open = [];
    this.sizeOfBlocks = this.size;
  }

  *[Symbol.iterator](): Generator<Buffer> {
    for (const block of this.blocks) yield inflateRawSync(block);
    yield Buffer.concat(this.open);
  }
}
