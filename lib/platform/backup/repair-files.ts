import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Settings } from "@/lib/platform/settings/settings";
import { sha256 } from "@/lib/platform/crypto";
import { messageOf, StartupError } from "@/lib/core/errors";
import { readFileKeys } from "@/lib/platform/storage/file-keys";
import { LocalStorage } from "@/lib/platform/storage/local-storage";
import { isDamage } from "@/lib/platform/storage/sealed-file";
import type { ArchivedFileRow } from "@/db/schema/invoices";
import { backupFormatOf, unpackBackup } from "./backup-file";

interface CopySearch<Wanted extends ArchivedFileRow> {
  settings: Settings;
  wanted: Wanted[];
  signal: AbortSignal;
  /** Told of a backup that could not be read to its end. */
  warn(message: string): void;
}

type Copies<Wanted> = AsyncIterable<[Wanted, Buffer], void>;

/** The folder is laid out as DATA_DIR is. Its files may have its own key, or one of today's. */
async function* copiesInFolder<Wanted extends ArchivedFileRow>(
  dataDir: string,
  { settings, wanted, signal }: CopySearch<Wanted>,
): Copies<Wanted> {
  const { folder, given } = await readFileKeys({ ...settings, dataDir });
  const [secret, ...otherSecrets] = [...given, ...(await readFileKeys(settings)).given];
  if (!secret) return;
  const storage = new LocalStorage({ folder, secret, otherSecrets, appUrl: settings.appUrl });
  for (const file of wanted) {
    signal.throwIfAborted();
    const copy = await storage.get(file.storageKey).catch((error: unknown) => {
      if (!isDamage(error)) throw error;
    });
    if (copy) yield [file, copy.bytes];
  }
}

async function* copiesInBackup<Wanted extends ArchivedFileRow>(
  backup: string,
  search: CopySearch<Wanted>,
): Copies<Wanted> {
  const { settings, wanted, signal } = search;
  const paths = new Set(wanted.map(({ storageKey }) => `files/${storageKey}`));
  const folder = await mkdtemp(join(tmpdir(), "arve-repair-"));
  try {
    const isWanted = (path: string): boolean => paths.has(path) || path.startsWith("secrets/files");
    await unpackBackup(backup, folder, { signal, passphrase: settings.backupPassphrase, isWanted }).catch(
      (error: unknown) => {
        signal.throwIfAborted();
        // The files unpacked before the damage are still usable, since each is checked against its hash.
        search.warn(messageOf(error));
      },
    );
    yield* copiesInFolder(folder, search);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function* candidatesIn<Wanted extends ArchivedFileRow>(
  source: string,
  search: CopySearch<Wanted>,
): Copies<Wanted> {
  const found = await stat(source).catch((error: unknown) => {
    throw new StartupError(`${source} cannot be read: ${messageOf(error)}.`);
  });
  if (found.isDirectory()) return yield* copiesInFolder(source, search);
  if (await backupFormatOf(source)) return yield* copiesInBackup(source, search);
  for (const file of search.wanted) if (file.size === found.size) yield [file, await readFile(source)];
}

/**
 * The sound copies of damaged files in a backup, in a copy of DATA_DIR, or in a plain file such as the PDF
 * that a customer was sent. Only bytes with the recorded hash are given.
 */
export async function* findCopies<Wanted extends ArchivedFileRow>(
  source: string,
  search: CopySearch<Wanted>,
): Copies<Wanted> {
  for await (const [file, bytes] of candidatesIn(source, search)) {
    if (sha256(bytes) === file.sha256) yield [file, bytes];
  }
}
