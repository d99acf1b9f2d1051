import { existsSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { requireCluster } from "@/db/embedded/cluster";
import { holdEmbeddedPostgres } from "@/db/embedded/embedded-postgres";
import { messageOf, StartupError } from "@/lib/errors";
import { FOLDERS, writeBackup } from "./backup-file";
import { clusterEntries } from "./cluster-entries";
import { type BackupEntry, entriesUnder } from "./entries";

async function* allEntries(dataDir: string, databaseUrl: string): AsyncIterable<BackupEntry> {
  yield* clusterEntries(dataDir, databaseUrl);
  // A file is stored before its row, so taking the files second finds every one that the database names.
  yield* entriesUnder(dataDir, "files");
  yield* entriesUnder(dataDir, "secrets");
}

/** Writes the database, the files and the secrets to one file, whether or not Arve is running. */
export async function createBackup(dataDir: string, file: string, signal: AbortSignal): Promise<void> {
  requireCluster(dataDir);
  const taken = new StartupError(`${file} exists already; give the backup a new name.`);
  if (existsSync(file)) throw taken;
  const inside = relative(dataDir, file);
  if (!isAbsolute(inside) && FOLDERS.includes(inside.split(sep)[0] ?? "")) {
    throw new StartupError("A backup cannot be kept in a folder that it copies.");
  }
  const postgres = await holdEmbeddedPostgres(dataDir);
  const isWritten = await writeBackup(file, allEntries(dataDir, postgres.url), signal)
    .catch((error: unknown) => {
      throw new StartupError(`No backup was made: ${messageOf(error).replace(/\.$/, "")}.`);
    })
    .finally(postgres.release);
  if (!isWritten) throw taken;
}
