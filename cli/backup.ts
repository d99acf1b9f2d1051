import { resolve } from "node:path";
import { createBackup } from "@/lib/backup/create-backup";
import { restoreBackup } from "@/lib/backup/restore-backup";
import { readSettings, type Settings } from "@/lib/config/settings";
import { StartupError } from "@/lib/errors";
import { interruption } from "./signals";

function embeddedSettings(): Settings {
  const settings = readSettings();
  if (!settings.databaseUrl) return settings;
  throw new StartupError("This is for the embedded Postgres; with DATABASE_URL, use pg_dump and pg_restore.");
}

export async function backup(file: string): Promise<void> {
  const { dataDir, s3, fileEncryptionKey } = embeddedSettings();
  await createBackup(dataDir, resolve(file), interruption());
  console.log(`Backed up to ${file}. It holds your data and its keys, so keep it private.`);
  if (s3) console.log(`The files in the bucket ${s3.bucket} are not in it.`);
  if (fileEncryptionKey) console.log("FILE_ENCRYPTION_KEY is not in it, and its files need that key.");
}

export async function restore(file: string): Promise<void> {
  const { dataDir } = embeddedSettings();
  await restoreBackup(dataDir, resolve(file), interruption());
  console.log(`Restored to ${dataDir}. Check it with \`arve verify\`.`);
}
