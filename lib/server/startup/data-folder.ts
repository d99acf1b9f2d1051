// Checks DATA_DIR before a command makes a key or a database, or migrates one. A refusal writes nothing.
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { connect, disconnect, onlyRow } from "@/db/client";
import { checkCluster, hasCluster, lostDatabase, requireCluster } from "@/db/embedded/cluster";
import { holdEmbeddedPostgres } from "@/db/embedded/embedded-postgres";
import { throwCannotConnect, warnOfNoAnswer } from "@/db/migrate";
import { StartupError } from "@/lib/core/errors";
import { newestInvoiceAmong } from "@/lib/platform/backup/newest-file";
import { watchDiskOfPostgres } from "@/lib/platform/explain-failure";
import { undefinedIfGone } from "@/lib/platform/files/disk";
import { readSecret, secretPath, unusableFolder } from "@/lib/platform/settings/secrets";
import { readSettings, type Settings } from "@/lib/platform/settings/settings";
import { type FileKeys, KEY_RECORD, readFileKeys, storedFiles } from "@/lib/platform/storage/file-keys";
import type { Defer } from "./closing";

export interface DataCheckOptions {
  /** For the commands that issue nothing, and report lost files or put them back. */
  allowLostFiles?: boolean;
}

/** For commands that work on existing data. They would otherwise set up a mistyped DATA_DIR afresh, and find no fault. */
export function readSettingsOfExistingData(): Settings {
  const settings = readSettings();
  if (!settings.databaseUrl) requireCluster(settings.dataDir);
  return settings;
}

export async function openDatabaseServer({ databaseUrl, dataDir }: Settings, defer: Defer): Promise<string> {
  if (databaseUrl) return databaseUrl;
  const embedded = await holdEmbeddedPostgres(dataDir);
  defer(embedded.release);
  watchDiskOfPostgres(join(dataDir, "postgres"));
  return embedded.url;
}

export function lostKey({ dataDir, fileEncryptionKey }: Settings, keys: FileKeys): StartupError {
  const stored = secretPath(dataDir, "files");
  const files = `the files in ${keys.folder}`;
  if (keys.neededIds.length > 1) {
    return new StartupError(
      `A rotation of the key of ${files} is unfinished, and needs both keys; put back the settings and secrets/ that it began with, and run \`arve rotate-file-key\` again.`,
    );
  }
  if (fileEncryptionKey) {
    const old = keys.isAnyMissing ? "put the old one in FILE_ENCRYPTION_KEY_PREVIOUS and " : "";
    return new StartupError(
      `FILE_ENCRYPTION_KEY is not the key of ${files}; put the setting back as it was or, to change keys, ${old}run \`arve rotate-file-key\`.`,
    );
  }
  const fault = existsSync(stored) ? `is not the key of ${files}` : `is missing, and ${files} need their key`;
  return new StartupError(
    `${stored} ${fault}; restore it from a backup, or set FILE_ENCRYPTION_KEY if the key was given that way.`,
  );
}

export async function checkFileKeys(settings: Settings): Promise<FileKeys> {
  const keys = await readFileKeys(settings).catch((error: unknown) => {
    throw error instanceof StartupError ? error : unusableFolder(settings.dataDir, error);
  });
  if (keys.isAnyMissing || (keys.neededIds.length > 0 && !keys.current)) throw lostKey(settings, keys);
  return keys;
}

async function checkAuthSecret({ dataDir, authSecret }: Settings): Promise<void> {
  // A first start makes the secret before any of these, so if one exists the secret was lost.
  const isUsed =
    hasCluster(dataDir) ||
    [secretPath(dataDir, "files"), join(dataDir, "files", KEY_RECORD)].some(existsSync);
  if (authSecret || !isUsed || (await readSecret(dataDir, "auth"))) return;
  throw new StartupError(
    `${secretPath(dataDir, "auth")} is missing; restore it from a backup, set AUTH_SECRET if it was given that way, or run \`arve reset auth-secret\`.`,
  );
}

/** Each organization's archive is a folder, which is named by its id. */
async function organizationsOnDisk(folder: string): Promise<string[]> {
  const names = (await readdir(join(folder, "invoices")).catch(undefinedIfGone)) ?? [];
  const ids = names.filter((name) => name.startsWith("org_"));
  if (existsSync(join(folder, KEY_RECORD))) return ids;
  // With no record of a key, empty folders do not prove that anything was archived.
  for await (const key of storedFiles(folder)) if (key.startsWith("invoices/")) return ids;
  return [];
}

/** Whether the database and the local files belong together. A few lost files are for `arve verify` to name. */
export async function compareWithFiles(
  { dataDir }: Settings,
  databaseUrl: string,
): Promise<"matching" | "files lost" | "another database" | "older database"> {
  const folder = join(dataDir, "files");
  const db = connect(databaseUrl, { connections: 1 });
  const sql = db.$client;
  const reports = setInterval(warnOfNoAnswer, 5000);
  try {
    const { isMigrated } = onlyRow(
      await sql<{ isMigrated: boolean }[]>`
        select to_regclass('archived_files') is not null as "isMigrated"`.catch(throwCannotConnect),
    );
    // Rows are read before files. A running server stores a file before its row, so no file seems lost.
    const hasArchive = isMigrated && (await sql`select from archived_files limit 1`).count > 0;
    const ids = await organizationsOnDisk(folder);
    if (ids.length === 0) return hasArchive ? "files lost" : "matching";
    const isKnown =
      isMigrated &&
      (await sql`select from organizations where id = any(string_to_array(${ids.join()}, ',')) limit 1`)
        .count > 0;
    if (!isKnown) return "another database";
    const newest = await newestInvoiceAmong(folder);
    if (!newest) return "matching";
    const issued = await sql`select from invoices where id = ${newest} and status = 'issued'`;
    return issued.count > 0 ? "matching" : "older database";
  } finally {
    clearInterval(reports);
    await disconnect(db);
  }
}

/** The checks that need no database. */
export async function checkParts(settings: Settings): Promise<void> {
  const { dataDir, databaseUrl, s3 } = settings;
  const keys = s3 ? undefined : await checkFileKeys(settings);
  if (!databaseUrl) {
    if (keys?.neededIds.length && !hasCluster(dataDir)) throw lostDatabase(dataDir);
    await checkCluster(dataDir);
  }
  await checkAuthSecret(settings);
}

/** Refuses a data folder that has lost a part. Returns the database's URL, unless it is yet to be made. */
export async function checkDataFolder(
  settings: Settings,
  defer: Defer,
  { allowLostFiles }: DataCheckOptions = {},
): Promise<string | undefined> {
  const { dataDir, databaseUrl, s3 } = settings;
  await checkParts(settings);
  if (!databaseUrl && !hasCluster(dataDir)) return undefined;
  const url = await openDatabaseServer(settings, defer);
  const outcome = s3 ? "matching" : await compareWithFiles(settings, url);
  const files = join(dataDir, "files");
  const database = databaseUrl ? "The database in DATABASE_URL" : join(dataDir, "postgres");
  if (outcome === "another database") {
    throw new StartupError(
      `${database} knows none of the invoices in ${files}, so the two do not belong together; restore both from the same backup.`,
    );
  }
  if (allowLostFiles) return url;
  if (outcome === "older database") {
    throw new StartupError(
      `${database} is older than the invoices in ${files}, and would give out their numbers again; restore a newer database or, if there is none, run \`arve reset to-older-database\`.`,
    );
  }
  if (outcome === "files lost") {
    throw new StartupError(
      `The database has archived invoices, and ${files} holds none of them; restore that folder, run \`arve repair BACKUP\`, or set S3_BUCKET if they are in a bucket.`,
    );
  }
  return url;
}
