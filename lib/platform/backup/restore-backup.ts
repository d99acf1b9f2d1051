import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { holdEmbeddedPostgres } from "@/db/embedded/embedded-postgres";
import { unusableFolder } from "@/lib/platform/settings/secrets";
import { StartupError } from "@/lib/core/errors";
import { type BackupOptions, FOLDERS, unpackBackup } from "./backup-file";
import { acceptNewerFiles } from "./newest-file";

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
