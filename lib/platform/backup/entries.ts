import { open } from "node:fs/promises";
import { join } from "node:path";
import { undefinedIfGone, walk } from "@/lib/platform/storage/walk";

/** A folder, or a file. Its path is from DATA_DIR. */
export interface BackupEntry {
  path: string;
  file?: { size: number; chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array> };
}

export function textEntry(path: string, text: string): BackupEntry {
  const bytes = Buffer.from(text);
  return { path, file: { size: bytes.length, chunks: [bytes] } };
}

/** Postgres may shorten a file while it is read. Replaying its log mends whatever stands in for the rest. */
async function* padded(chunks: AsyncIterable<Uint8Array>, size: number): AsyncIterable<Uint8Array> {
  let missing = size;
  for await (const chunk of chunks) {
    missing -= chunk.length;
    yield chunk;
  }
  if (missing > 0) yield Buffer.alloc(missing);
}

/** The file at the size that it has now, or nothing if it has been deleted. */
async function* fileEntry(dataDir: string, path: string): AsyncIterable<BackupEntry> {
  const handle = await open(join(dataDir, path)).catch(undefinedIfGone);
  if (!handle) return;
  try {
    const { size } = await handle.stat();
    const chunks = size > 0 ? padded(handle.createReadStream({ end: size - 1 }), size) : [];
    yield { path, file: { size, chunks } };
  } finally {
    await handle.close();
  }
}

export async function* entriesUnder(
  dataDir: string,
  folder: string,
  isWanted: (path: string) => boolean = () => true,
): AsyncIterable<BackupEntry> {
  for await (const { path, isFolder } of walk(dataDir, folder)) {
    if (!isWanted(path.slice(folder.length + 1))) continue;
    if (isFolder) yield { path };
    else yield* fileEntry(dataDir, path);
  }
}
