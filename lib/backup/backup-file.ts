// A backup is a gzipped tar of DATA_DIR's folders. Gzip ends in a length and a checksum, which show any damage.
import { createReadStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { extract, type Extract, pack, type Pack } from "tar-stream";
import { messageOf, StartupError } from "@/lib/errors";
import { writeFileOnce } from "@/lib/storage/write-file-once";
import { type BackupEntry, textEntry } from "./entries";

/** In the order that they are put in place, so that a database never stands without its keys and files. */
export const FOLDERS = ["secrets", "files", "postgres"];
/** The last entry. Its name holds the format's version. */
const END_MARK = "arve-backup-1";

// tar-stream's streams work as Node's do, but are typed apart from them.
const asNodeStream = (stream: object): Readable & Writable => stream as Readable & Writable;

async function add(tar: Pack, { path, file }: BackupEntry): Promise<void> {
  const header = file ? { size: file.size, mode: 0o600 } : { type: "directory" as const, mode: 0o700 };
  await pipeline(file?.chunks ?? [], asNodeStream(tar.entry({ name: path, ...header })));
}

/** The file is whole or absent. Returns false if there is one by that name. */
export async function writeBackup(
  file: string,
  entries: AsyncIterable<BackupEntry>,
  signal: AbortSignal,
): Promise<boolean> {
  const tar = pack();
  const gzip = createGzip();
  async function fill(): Promise<void> {
    for await (const entry of entries) {
      signal.throwIfAborted();
      await add(tar, entry);
    }
    await add(tar, textEntry(END_MARK, "Restore this with `arve restore`.\n"));
    tar.finalize();
  }
  const filling = fill().catch((error: Error) => tar.destroy(error));
  // Whatever fails on the way also fails the gzip stream, and so the write, which reports it.
  const zipping = pipeline(asNodeStream(tar), gzip);
  try {
    return (await Promise.all([writeFileOnce(file, gzip), zipping]))[0];
  } finally {
    gzip.destroy();
    await filling;
  }
}

function isOurs(path: string): boolean {
  const [folder = "", ...rest] = path.split("/");
  return FOLDERS.includes(folder) && rest.every((name) => /^\w[\w.-]*$|^\.\w[\w.-]*$/.test(name));
}

async function unpackEntries(tar: Extract, folder: string, signal: AbortSignal): Promise<void> {
  let isComplete = false;
  for await (const entry of tar) {
    signal.throwIfAborted();
    const { name, type } = entry.header;
    isComplete = name === END_MARK;
    if (!isComplete && !(isOurs(name) && (type === "file" || type === "directory"))) {
      throw new Error("it holds files that are not Arve's");
    }
    if (type === "directory") await mkdir(join(folder, name), { recursive: true, mode: 0o700 });
    else await writeFileOnce(join(folder, name), asNodeStream(entry));
    entry.resume();
  }
  if (!isComplete) throw new Error("its end mark is missing");
}

/** Nothing in the folder may be trusted unless this returns. */
export async function unpackBackup(file: string, folder: string, signal: AbortSignal): Promise<void> {
  const tar = extract();
  const [unpacked, read] = await Promise.allSettled([
    unpackEntries(tar, folder, signal),
    pipeline(createReadStream(file), createGunzip(), asNodeStream(tar)),
  ]);
  signal.throwIfAborted();
  const cause: unknown = [unpacked, read].find((outcome) => outcome.status === "rejected")?.reason;
  if (cause === undefined) return;
  // A missing file or a full disk is not the backup's fault.
  const isSystemFailure = cause instanceof Error && "syscall" in cause;
  const verdict = isSystemFailure ? "cannot be restored" : "is damaged, cut short or no backup of Arve";
  throw new StartupError(`${file} ${verdict}: ${messageOf(cause).replace(/\.$/, "")}.`);
}
