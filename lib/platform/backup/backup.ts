import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { isOutOfSpace } from "@/db/embedded/disk-space";
import { holdEmbeddedPostgres } from "@/db/embedded/embedded-postgres";
import { messageOf, StartupError } from "@/lib/core/errors";
import { unusableFolder } from "@/lib/platform/settings/secrets";
import { type BackupOptions, FOLDERS, unpackBackup, writeBackup } from "./backup-file";
import {
  type BackupEntry,
  CheckpointPassed,
  clusterEntries,
  clusterEntriesFromDisk,
  entriesUnder,
} from "./entries";
import { acceptNewerFiles } from "./newest-file";

const ATTEMPTS = 3;

async function* allEntries(dataDir: string, databaseUrl: string | undefined): AsyncIterable<BackupEntry> {
  yield* databaseUrl ? clusterEntries(dataDir, databaseUrl) : clusterEntriesFromDisk(dataDir);
  // A file is stored before its row, so taking the files second finds every one that the database names.
  yield* entriesUnder(dataDir, "files");
  yield* entriesUnder(dataDir, "secrets");
}

function nameTaken(file: string): StartupError {
  return new StartupError(`${file} exists already; give the backup a new name.`);
}

export function checkBackupName(dataDir: string, file: string): void {
  if (existsSync(file)) throw nameTaken(file);
  const inside = relative(dataDir, file);
  if (!isAbsolute(inside) && FOLDERS.includes(inside.split(sep)[0] ?? "")) {
    throw new StartupError("A backup cannot be kept in a folder that it copies.");
  }
}

/**
 * Writes the database, the files and the secrets to one file, whether or not Arve is running.
 * Without `databaseUrl` it asks nothing of Postgres, and writes nothing in DATA_DIR.
 */
export async function createBackup(
  dataDir: string,
  file: string,
  { databaseUrl, ...options }: BackupOptions & { databaseUrl?: string },
): Promise<void> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      if (await writeBackup(file, allEntries(dataDir, databaseUrl), options)) return;
      break;
    } catch (error) {
      if (error instanceof CheckpointPassed && attempt < ATTEMPTS) continue;
      const isTargetFull = isOutOfSpace(error) && error instanceof Error && "syscall" in error;
      const reason = isTargetFull ? `the disk of ${dirname(file)} is full` : messageOf(error);
      throw new StartupError(`No backup was made: ${reason.replace(/\.$/, "")}.`);
    }
  }
  throw nameTaken(file);
}

function refuseIfInUse(dataDir: string): void {
  if (!FOLDERS.some((folder) => existsSync(join(dataDir, folder)))) return;
  throw new StartupError(`DATA_DIR (${dataDir}) holds data already; restore into a new folder.`);
}

/** Unpacks and starts the copy on the side, and puts it in place only once it has proved whole. */
export async function restoreBackup(dataDir: string, file: string, options: BackupOptions): Promise<void> {
  refuseIfInUse(dataDir);
  // Inside DATA_DIR, which may be a volume of its own, because renaming cannot cross volumes.
  const staging = await mkdir(dataDir, { recursive: true, mode: 0o700 })
    .then(() => mkdtemp(join(dataDir, "restoring-")))
    .catch((error: unknown) => {
      throw unusableFolder(dataDir, error);
    });
  try {
    await unpackBackup(file, staging, options);
    await (await holdEmbeddedPostgres(staging)).release();
    // A backup's files are copied after its database, so they may be of invoices that it lacks.
    await acceptNewerFiles(join(staging, "files"));
    refuseIfInUse(dataDir);
    for (const folder of FOLDERS) {
      if (existsSync(join(staging, folder))) await rename(join(staging, folder), join(dataDir, folder));
    }
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
