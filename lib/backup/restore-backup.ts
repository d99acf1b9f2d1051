import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { holdEmbeddedPostgres } from "@/db/embedded/embedded-postgres";
import { messageOf, StartupError } from "@/lib/errors";
import { FOLDERS, unpackBackup } from "./backup-file";

function refuseIfInUse(dataDir: string): void {
  if (!FOLDERS.some((folder) => existsSync(join(dataDir, folder)))) return;
  throw new StartupError(`DATA_DIR (${dataDir}) holds data already; restore into a new folder.`);
}

/** Unpacks and starts the copy on the side, and puts it in place only once it has proved whole. */
export async function restoreBackup(dataDir: string, file: string, signal: AbortSignal): Promise<void> {
  refuseIfInUse(dataDir);
  // Inside DATA_DIR, which may be a volume of its own, because renaming cannot cross volumes.
  const staging = await mkdir(dataDir, { recursive: true, mode: 0o700 })
    .then(() => mkdtemp(join(dataDir, "restoring-")))
    .catch((error: unknown) => {
      throw new StartupError(`DATA_DIR (${dataDir}) cannot be used: ${messageOf(error)}.`);
    });
  try {
    await unpackBackup(file, staging, signal);
    await (await holdEmbeddedPostgres(staging)).release();
    refuseIfInUse(dataDir);
    for (const folder of FOLDERS) {
      if (existsSync(join(staging, folder))) await rename(join(staging, folder), join(dataDir, folder));
    }
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
