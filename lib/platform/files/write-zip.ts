import { constants, crc32, deflateRawSync } from "node:zlib";
import { inChunks, Spool, type StreamPieces } from "./stream";

// Follows PKWARE's APPNOTE. The zip libraries keep an object in memory for each file, or stop at 65,535 files.

export interface ZipEntry {
  name: string;
  content: StreamPieces;
  /** For what is compressed already, such as a PDF. */
  incompressible?: boolean;
}

type ZipField = [bytes: 2 | 4 | 8, value: number];

const PLAIN = 20;
const ZIP64 = 45;
const MAX_16 = 0xffff;
const MAX_32 = 0xffff_ffff;
const SIZES_FOLLOW_AND_NAME_IS_UTF8 = 0x0808;
const DEFLATE = 8;
const LAST_DEFLATE_BLOCK = Buffer.from([3, 0]);

function pack(...fields: ZipField[]): Buffer {
  const record = Buffer.allocUnsafe(fields.reduce((size, [bytes]) => size + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    at = bytes === 8 ? record.writeBigUInt64LE(BigInt(value), at) : record.writeUIntLE(value, at, bytes);
  }
  return record;
}

function dosTime(at: Date): ZipField[] {
  return [
    [2, (at.getUTCHours() << 11) | (at.getUTCMinutes() << 5) | (at.getUTCSeconds() >> 1)],
    [2, ((at.getUTCFullYear() - 1980) << 9) | ((at.getUTCMonth() + 1) << 5) | at.getUTCDate()],
  ];
}

/** Returns the checksum, the packed size and the size. Each chunk is deflated by itself, so no state is held. */
async function* deflate({
  content,
  incompressible,
}: ZipEntry): AsyncGenerator<Buffer, [number, number, number]> {
  let [checksum, packedSize, size] = [0, LAST_DEFLATE_BLOCK.length, 0];
  for await (const chunk of inChunks(content)) {
    const packed = deflateRawSync(chunk, {
      level: incompressible ? 0 : 3,
      finishFlush: constants.Z_SYNC_FLUSH,
    });
    [checksum, packedSize, size] = [crc32(chunk, checksum), packedSize + packed.length, size + chunk.length];
    yield packed;
  }
  yield LAST_DEFLATE_BLOCK;
  return [checksum, packedSize, size];
}

function* endOfDirectory(count: number, start: number, size: number): Generator<Buffer> {
  if (count >= MAX_16 || start + size >= MAX_32) {
    yield pack(
      [4, 0x06064b50],
      [8, 44],
      [2, ZIP64],
      [2, ZIP64],
      [8, 0],
      [8, count],
      [8, count],
      [8, size],
      [8, start],
    );
    yield pack([4, 0x07064b50], [4, 0], [8, start + size], [4, 1]);
  }
  const shortCount: ZipField = [2, Math.min(count, MAX_16)];
  yield pack(
    [4, 0x06054b50],
    [4, 0],
    shortCount,
    shortCount,
    [4, size],
    [4, Math.min(start, MAX_32)],
    [2, 0],
  );
}

/** Streams any number of files of up to 4 GB each. The directory comes last, so a zip cut short does not open. */
export async function* writeZip(
  entries: Iterable<ZipEntry> | AsyncIterable<ZipEntry>,
  modified: Date,
): AsyncGenerator<Buffer> {
  const directory = new Spool();
  let [count, offset] = [0, 0];
  for await (const entry of entries) {
    const name = Buffer.from(entry.name);
    const isFar = offset >= MAX_32;
    const shared = pack(
      [2, isFar ? ZIP64 : PLAIN],
      [2, SIZES_FOLLOW_AND_NAME_IS_UTF8],
      [2, DEFLATE],
      ...dosTime(modified),
    );
    const header = Buffer.concat([
      pack([4, 0x04034b50]),
      shared,
      pack([4, 0], [8, 0], [2, name.length], [2, 0]),
      name,
    ]);
    yield header;
    const [checksum, packedSize, size] = yield* deflate(entry);
    const sizes = pack([4, checksum], [4, packedSize], [4, size]);
    const trailer = Buffer.concat([pack([4, 0x08074b50]), sizes]);
    yield trailer;

    const farOffset = isFar ? pack([2, 1], [2, 8], [8, offset]) : pack();
    // Mark the entry as made on Unix and readable by all. Otherwise some tools read its name in a DOS code page.
    const madeBy = pack([4, 0x02014b50], [2, (3 << 8) | ZIP64]);
    const place = pack(
      [2, name.length],
      [2, farOffset.length],
      [4, 0],
      [4, 0],
      [2, 0o100644],
      [4, Math.min(offset, MAX_32)],
    );
    directory.add(Buffer.concat([madeBy, shared, sizes, place, name, farOffset]));
    offset += header.length + packedSize + trailer.length;
    count++;
  }
  yield* directory;
  yield* endOfDirectory(count, offset, directory.size);
}
