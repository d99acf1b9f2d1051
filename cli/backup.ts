// The commands that copy data out of DATA_DIR, and back into it.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { connect, type Database, disconnect } from "@/db/client";
import { requireCluster } from "@/db/embedded/cluster";
import { isTooFullForPostgres } from "@/db/embedded/disk-space";
import { type DamagedFile, findDamagedFiles } from "@/lib/books/verify/verify-files";
import { FORMATS } from "@/lib/core/document/file";
import { ArveError, StartupError } from "@/lib/core/errors";
import { checkBackupName, createBackup, restoreBackup } from "@/lib/platform/backup/backup";
import { findCopies } from "@/lib/platform/backup/repair-files";
import { readSettings, type Settings } from "@/lib/platform/settings/settings";
import { storedFiles } from "@/lib/platform/storage/file-keys";
import { copyFile, type Storage } from "@/lib/platform/storage/storage";
import { abortOnSignal, closingAfter, type Defer } from "@/lib/server/startup/closing";
import { checkDataFolder, checkParts, readSettingsOfExistingData } from "@/lib/server/startup/data-folder";
import { openLocalStorage, openStorage } from "@/lib/server/startup/open-storage";

function embeddedSettings(): Settings {
  const settings = readSettings();
  if (!settings.databaseUrl) return settings;
  throw new StartupError("This is for the embedded Postgres; with DATABASE_URL, use pg_dump and pg_restore.");
}

/** Does not migrate, so that the old version can still restore a backup made just before an upgrade. */
async function openDatabase(settings: Settings, defer: Defer): Promise<{ url: string; db: Database }> {
  const url = await checkDataFolder(settings, defer, { allowLostFiles: true });
  if (!url) throw new StartupError(`DATA_DIR (${settings.dataDir}) holds no database.`);
  const db = connect(url, { connections: 1 });
  defer(() => disconnect(db));
  return { url, db };
}

function describeDamage({ organizationId, invoiceId, number, message }: DamagedFile): string {
  return `${organizationId} ${invoiceId} (${number}): ${message}`;
}

/** Postgres can neither start nor make a checkpoint on a full disk, so it is not asked. */
async function backUpFullDisk(settings: Settings, file: string, signal: AbortSignal): Promise<string[]> {
  await checkParts(settings);
  await createBackup(settings.dataDir, file, { signal, passphrase: settings.backupPassphrase });
  console.log("The disk of DATA_DIR is full, so the database was not asked whether any file is missing.");
  if (settings.s3) return [];
  const storage = await openLocalStorage(settings, { readOnly: true });
  return (await storage.listUndecryptable(signal)).map((key) => `${key}: The stored file is damaged.`);
}

function backUpOnline(settings: Settings, file: string, signal: AbortSignal): Promise<string[]> {
  return closingAfter(async (defer) => {
    const { url, db } = await openDatabase(settings, defer);
    await createBackup(settings.dataDir, file, {
      signal,
      passphrase: settings.backupPassphrase,
      databaseUrl: url,
    });
    if (settings.s3) return [];
    const storage = await openLocalStorage(settings, { readOnly: true });
    return (await findDamagedFiles(db, storage, signal)).map(describeDamage);
  });
}

export async function backup(file: string): Promise<void> {
  const settings = embeddedSettings();
  const { dataDir, s3, fileEncryptionKey, backupPassphrase } = settings;
  requireCluster(dataDir);
  checkBackupName(dataDir, resolve(file));
  const backUp = isTooFullForPostgres(join(dataDir, "postgres")) ? backUpFullDisk : backUpOnline;
  const faults = await backUp(settings, resolve(file), abortOnSignal());
  const care = backupPassphrase
    ? "It is encrypted, and cannot be restored without BACKUP_PASSPHRASE."
    : "It holds your data and its keys, so keep it private.";
  console.log(`Backed up to ${file}. ${care}`);
  if (s3) console.log(`The files in the bucket ${s3.bucket} are not in it.`);
  if (fileEncryptionKey) console.log("FILE_ENCRYPTION_KEY is not in it, and its files need that key.");
  if (faults.length === 0) return;
  for (const fault of faults) console.error(fault);
  console.error(
    `Damaged or missing files: ${faults.length}. Keep your older backups, and give one to \`arve repair\`.`,
  );
  process.exitCode = 1;
}

export async function restore(file: string): Promise<void> {
  const { dataDir, backupPassphrase } = embeddedSettings();
  await restoreBackup(dataDir, resolve(file), { signal: abortOnSignal(), passphrase: backupPassphrase });
  console.log(`Restored to ${dataDir}. Check it with \`arve verify\`.`);
}

/** Returns false for an altered object in a bucket, where Arve may not overwrite. */
async function putBack(
  settings: Settings,
  store: Storage,
  file: DamagedFile,
  bytes: Buffer,
): Promise<boolean> {
  if (settings.s3) return store.putOnce(file.storageKey, bytes, FORMATS[file.format].contentType);
  await (await openLocalStorage(settings)).replace(file.storageKey, bytes);
  return true;
}

export async function repair(sources: string[]): Promise<void> {
  const settings = readSettingsOfExistingData();
  const signal = abortOnSignal();
  await closingAfter(async (defer) => {
    const { db } = await openDatabase(settings, defer);
    const store = await openStorage(settings, defer, { readOnly: true });
    const damaged = new Set(await findDamagedFiles(db, store, signal));
    const found = damaged.size;
    for (const source of sources) {
      if (damaged.size === 0) break;
      const search = { settings, wanted: [...damaged], signal, warn: console.error };
      for await (const [file, bytes] of findCopies(resolve(source), search)) {
        if (await putBack(settings, store, file, bytes)) {
          damaged.delete(file);
          console.log(describeDamage({ ...file, message: `The ${file.format} file is put back.` }));
        } else console.error(`${file.storageKey}: Delete this from the bucket, and run this again.`);
      }
    }
    for (const file of damaged) console.error(describeDamage(file));
    console.log(`Put back: ${found - damaged.size}. Still damaged: ${damaged.size}.`);
    if (damaged.size > 0) process.exitCode = 1;
  });
}

export async function copyToBucket(): Promise<void> {
  const settings = readSettings();
  const folder = join(settings.dataDir, "files");
  if (!settings.s3) throw new StartupError("Set S3_BUCKET to the bucket that the files should go to.");
  if (!existsSync(folder)) throw new StartupError(`There are no files to copy in ${folder}.`);

  await closingAfter(async (defer) => {
    const local = await openLocalStorage(settings, { readOnly: true });
    const bucket = await openStorage(settings, defer);
    const count = { copied: 0, present: 0, failed: 0 };
    for await (const path of storedFiles(folder)) {
      try {
        count[(await copyFile(path, local, bucket)) ? "copied" : "present"] += 1;
      } catch (error) {
        // A RangeError is a stray file, whose name is no key.
        if (!(error instanceof RangeError || (error instanceof ArveError && !error.retryable))) throw error;
        console.error(`${path}: ${error.message}`);
        count.failed += 1;
      }
    }
    console.log(`Copied: ${count.copied}. Already there: ${count.present}. Failed: ${count.failed}.`);
    if (count.failed > 0) process.exitCode = 1;
  });
}
