// The commands that recover from a lost part of DATA_DIR, or replace a leaked file key.
import { existsSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { join } from "node:path";
import type { Sql } from "postgres";
import { connect, disconnect } from "@/db/client";
import { requireCluster } from "@/db/embedded/cluster";
import { resetPassword } from "@/db/embedded/embedded-postgres";
import { StartupError } from "@/lib/core/errors";
import { acceptNewerFiles } from "@/lib/platform/backup/newest-file";
import { randomToken } from "@/lib/platform/crypto";
import { readSecret, replaceSecret, secretPath } from "@/lib/platform/settings/secrets";
import { readSettings, type Settings } from "@/lib/platform/settings/settings";
import { keyIdOf, readFileKeys, writeKeyRecord } from "@/lib/platform/storage/file-keys";
import { dropOldKeys, encryptWithNewKey } from "@/lib/platform/storage/rotate-file-key";
import { abortOnSignal, closingAfter, type Defer, untilSignalled } from "@/lib/server/startup/closing";
import { compareWithFiles, lostKey, openDatabaseServer } from "@/lib/server/startup/data-folder";

export async function resetDatabasePassword(): Promise<void> {
  const { dataDir, databaseUrl } = readSettings();
  if (databaseUrl) throw new StartupError("This is for the embedded Postgres, and DATABASE_URL is set.");
  void untilSignalled();
  await resetPassword(dataDir);
  console.log(`The database has a new password, which is in ${secretPath(dataDir, "postgres")}.`);
}

export async function resetAuthSecret(): Promise<void> {
  const { dataDir, databaseUrl, authSecret } = readSettings();
  if (!databaseUrl) requireCluster(dataDir);
  if (authSecret || (await readSecret(dataDir, "auth"))) {
    throw new StartupError("The secret is not lost, so nothing was changed.");
  }
  await replaceSecret(dataDir, "auth", randomToken());
  console.log(
    "There is a new secret. Everyone must sign in again, and with a recovery code if they have a second factor.",
  );
}

function localFileSettings(): Settings {
  const settings = readSettings();
  if (settings.s3) throw new StartupError("This is for local files, and S3_BUCKET is set.");
  if (!settings.databaseUrl) requireCluster(settings.dataDir);
  return settings;
}

interface ExclusiveDatabase {
  url: string;
  sql: Sql;
  refuseIfShared(): Promise<void>;
}

/** Refuses while another Arve process runs, since that has read its keys already and would not see a new one. */
async function openDatabaseAlone(settings: Settings, defer: Defer): Promise<ExclusiveDatabase> {
  const url = await openDatabaseServer(settings, defer);
  const db = connect(url, { connections: 1 });
  defer(() => disconnect(db));
  const sql = db.$client;
  const ownLeases = settings.databaseUrl ? 0 : 1;
  async function refuseIfShared(): Promise<void> {
    const { count } = await sql`
      select from pg_stat_activity
      where datname = current_database() and application_name like 'arve%' and pid <> pg_backend_pid()`;
    if (count > ownLeases) throw new StartupError("Arve is running; stop it, and then run this again.");
  }
  await refuseIfShared();
  return { url, sql, refuseIfShared };
}

export async function rotateFileKey(): Promise<void> {
  const settings = localFileSettings();
  const keys = await readFileKeys(settings);
  if (keys.isAnyMissing) throw lostKey(settings, keys);
  if (keys.neededIds.length === 0) throw new StartupError(`There are no files in ${keys.folder}.`);
  const signal = abortOnSignal();
  await closingAfter(async (defer) => {
    const { refuseIfShared } = await openDatabaseAlone(settings, defer);
    const { encrypted, damaged } = await encryptWithNewKey(settings, keys, signal);
    // A backup that began meanwhile has copied files that need the old key.
    await refuseIfShared();
    await dropOldKeys(settings, keys.folder);
    for (const key of damaged) console.error(`${key}: No key opens this file, so it was left as it is.`);
    console.log(`Encrypted with the new key: ${encrypted}. Damaged: ${damaged.length}. Make a new backup.`);
    if (damaged.length > 0) process.exitCode = 1;
  });
}

export async function resetToOlderDatabase(): Promise<void> {
  const settings = localFileSettings();
  void untilSignalled();
  await closingAfter(async (defer) => {
    if ((await compareWithFiles(settings, await openDatabaseServer(settings, defer))) !== "older database") {
      throw new StartupError("The database is not an older one of these files, so nothing was changed.");
    }
    await acceptNewerFiles(join(settings.dataDir, "files"));
    console.log("Arve can start again. It will give out again the numbers that the database lacks.");
  });
}

/** The last resort, when the files or their key are in no backup. It deletes nothing. */
export async function resetFiles(): Promise<void> {
  const settings = localFileSettings();
  const { dataDir, fileEncryptionKey } = settings;
  const keys = await readFileKeys(settings);
  void untilSignalled();
  await closingAfter(async (defer) => {
    const { url, sql } = await openDatabaseAlone(settings, defer);
    const outcome = await compareWithFiles(settings, url);
    if (outcome === "another database") {
      throw new StartupError(`The files in ${keys.folder} are not this database's; move them away first.`);
    }
    if (outcome !== "files lost" && !keys.isAnyMissing) {
      throw new StartupError("Neither the files nor their key is lost, so nothing was changed.");
    }
    const archives = await sql<{ id: string }[]>`select distinct organization_id as id from archived_files`;
    const aside = join(dataDir, `set-aside-${Date.now()}`);
    if (existsSync(keys.folder)) {
      await mkdir(aside, { mode: 0o700 });
      await rename(keys.folder, join(aside, "files"));
      console.log(
        `The old files are in ${aside}. If their key turns up, give that folder to \`arve repair\`.`,
      );
    }
    const secret = fileEncryptionKey ?? (await readSecret(dataDir, "files")) ?? randomToken();
    if (!fileEncryptionKey) await replaceSecret(dataDir, "files", secret);
    for (const { id } of archives) {
      await mkdir(join(keys.folder, "invoices", id), { recursive: true, mode: 0o700 });
    }
    await writeKeyRecord(keys.folder, [keyIdOf(secret)]);
    console.log("Arve can start again. `arve verify` names the invoices whose files are missing.");
  });
}
