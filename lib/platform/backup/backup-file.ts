// A backup is a gzipped tar of DATA_DIR's folders. Gzip ends in a length and a checksum, which show any damage.
// With a passphrase, that file is then encrypted in the format of age (age-encryption.org/v1).
import { createReadStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { Decrypter, Encrypter } from "age-encryption";
import { extract, type Extract, pack, type Pack } from "tar-stream";
import { messageOf, StartupError } from "@/lib/core/errors";
import { writeFileOnce } from "@/lib/platform/files/disk";
import { toWebStream } from "@/lib/platform/files/stream";
import { type BackupEntry, textEntry } from "./entries";

/** In the order that they are put in place, so that a database never stands without its keys and files. */
export const FOLDERS = ["secrets", "files", "postgres"];
/** The last entry. Its name holds the format's version. */
const END_MARK = "arve-backup-1";

// tar-stream's streams work as Node's do, but are typed apart from them.
const asNodeStream = (stream: object): Readable & Writable => stream as Readable & Writable;

export interface BackupOptions {
  signal: AbortSignal;
  passphrase: string | undefined;
}

/** Undefined for a file that begins as no backup does. */
export async function backupFormatOf(file: string): Promise<"plain" | "encrypted" | undefined> {
  const start = await text(createReadStream(file, { end: 20, encoding: "latin1" }));
  if (start === "age-encryption.org/v1") return "encrypted";
  return start.startsWith("\x1f\x8b") ? "plain" : undefined;
}

async function* encrypted(plain: Readable, passphrase: string): AsyncIterable<Uint8Array> {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  yield* await encrypter.encrypt(toWebStream(plain));
}

async function openBackup(file: string, passphrase: string | undefined): Promise<AsyncIterable<Uint8Array>> {
  if ((await backupFormatOf(file)) !== "encrypted") return createReadStream(file);
  if (!passphrase) throw new StartupError(`${file} is encrypted; set BACKUP_PASSPHRASE.`);
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase);
  return decrypter.decrypt(toWebStream(createReadStream(file))).catch(() => {
    throw new StartupError(`BACKUP_PASSPHRASE does not open ${file}, or the start of the file is damaged.`);
  });
}

async function add(tar: Pack, { path, file }: BackupEntry): Promise<void> {
  const header = file ? { size: file.size, mode: 0o600 } : { type: "directory" as const, mode: 0o700 };
  await pipeline(file?.chunks ?? [], asNodeStream(tar.entry({ name: path, ...header })));
}

/** The file is whole or absent. Returns false if there is one by that name. */
export async function writeBackup(
  file: string,
  entries: AsyncIterable<BackupEntry>,
  { signal, passphrase }: BackupOptions,
): Promise<boolean> {
  const tar = pack();
  const gzip = createGzip();
  async function addEntries(): Promise<void> {
    for await (const entry of entries) {
      signal.throwIfAborted();
      await add(tar, entry);
    }
    await add(tar, textEntry(END_MARK, "Restore this with `arve restore`.\n"));
    tar.finalize();
  }
  const filling = addEntries().catch((error: Error) => tar.destroy(error));
  // Whatever fails on the way also fails the gzip stream, and so the write, which reports it.
  const zipping = pipeline(asNodeStream(tar), gzip);
  const writing = writeFileOnce(file, passphrase ? encrypted(gzip, passphrase) : gzip);
  await Promise.allSettled([writing.finally(() => gzip.destroy()), zipping, filling]);
  return writing;
}

function isOurs(path: string): boolean {
  const [folder = "", ...rest] = path.split("/");
  return FOLDERS.includes(folder) && rest.every((name) => /^\w[\w.-]*$|^\.\w[\w.-]*$/.test(name));
}

interface UnpackOptions extends BackupOptions {
  isWanted?: (path: string) => boolean;
}

async function unpackEntries(
  tar: Extract,
  folder: string,
  { signal, isWanted = () => true }: UnpackOptions,
): Promise<void> {
  let isComplete = false;
  for await (const entry of tar) {
    signal.throwIfAborted();
    const { name, type } = entry.header;
    isComplete = name === END_MARK;
    if (!isComplete && !(isOurs(name) && (type === "file" || type === "directory"))) {
      throw new Error("it holds files that are not Arve's");
    }
    if (isWanted(name)) {
      if (type === "directory") await mkdir(join(folder, name), { recursive: true, mode: 0o700 });
      else await writeFileOnce(join(folder, name), asNodeStream(entry));
    }
    entry.resume();
  }
  if (!isComplete) throw new Error("its end mark is missing");
}

/** Nothing in the folder may be trusted unless this returns. */
export async function unpackBackup(file: string, folder: string, options: UnpackOptions): Promise<void> {
  const content = await openBackup(file, options.passphrase).catch((error: unknown) => {
    throw error instanceof StartupError ? error : unreadable(file, error);
  });
  const tar = extract();
  const [unpacked, read] = await Promise.allSettled([
    unpackEntries(tar, folder, options),
    pipeline(content, createGunzip(), asNodeStream(tar)),
  ]);
  options.signal.throwIfAborted();
  const cause: unknown = [unpacked, read].find((outcome) => outcome.status === "rejected")?.reason;
  if (cause !== undefined) throw unreadable(file, cause);
}

function unreadable(file: string, cause: unknown): StartupError {
  // A missing file or a full disk is not the backup's fault.
  const isSystemFailure = cause instanceof Error && "syscall" in cause;
  const verdict = isSystemFailure ? "cannot be restored" : "is damaged, cut short or no backup of Arve";
  return new StartupError(`${file} ${verdict}: ${messageOf(cause).replace(/\.$/, "")}.`);
}
