import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { messageOf, StartupError } from "@/lib/core/errors";
import { isOutOfSpace } from "@/db/embedded/disk-space";
import { type BackupOptions, FOLDERS, writeBackup } from "./backup-file";
import { CheckpointPassed, clusterEntries, clusterEntriesFromDisk } from "./cluster-entries";
import { type BackupEntry, entriesUnder } from "./entries";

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
