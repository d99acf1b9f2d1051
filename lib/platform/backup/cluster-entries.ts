import { readFile } from "node:fs/promises";
import { join } from "node:path";
import postgres from "postgres";
import { onlyRow } from "@/db/client";
import { CLUSTER_PATH } from "@/db/embedded/cluster";
import { randomToken } from "@/lib/platform/crypto";
import { type BackupEntry, entriesUnder, textEntry } from "./entries";

// What belongs to the running server and not to its data. The log is copied last, once it is complete.
const TRANSIENT =
  /^(postmaster\.|backup_label|pg_wal\/(?!archive_status$)|pg_(replslot|dynshmem|notify|serial|snapshots|stat_tmp|subtrans)\/)|pgsql_tmp|pg_internal\.init/;
const LOG_SEGMENT = /^[\dA-F]{24}$/;

/**
 * A base backup of the embedded Postgres, made by hand since it comes with no pg_basebackup. The files
 * are copied while they change, and on its first start the copy replays the log that was written
 * meanwhile. So it shows one moment, and nothing here knows of any table.
 */
export async function* clusterEntries(dataDir: string, url: string): AsyncIterable<BackupEntry> {
  // The backup and the slot belong to this one connection, and end with it.
  const sql = postgres(url, { max: 1, max_lifetime: null, connection: { client_min_messages: "warning" } });
  try {
    // The slot keeps Postgres from recycling the log before it is copied.
    const slot = `backup_${randomToken().slice(0, 16)}`;
    await sql`select pg_create_physical_replication_slot(${slot}, immediately_reserve => true, temporary => true)`;
    const { first } = onlyRow(
      await sql<{ first: string }[]>`select pg_walfile_name(pg_backup_start('arve', fast => true)) as first`,
    );
    yield* entriesUnder(dataDir, CLUSTER_PATH, (path) => !TRANSIENT.test(path));
    const { last, label } = onlyRow(
      await sql<{ last: string; label: string }[]>`
        select pg_walfile_name(lsn) as last, labelfile as label from pg_backup_stop(wait_for_archive => false)`,
    );
    yield textEntry(`${CLUSTER_PATH}/backup_label`, label);
    const isNeeded = (name: string): boolean => LOG_SEGMENT.test(name) && first <= name && name <= last;
    yield* entriesUnder(dataDir, `${CLUSTER_PATH}/pg_wal`, isNeeded);
    // This fails if the slot was lost along the way, and with it perhaps some of the log.
    await sql`select pg_drop_replication_slot(${slot})`;
  } finally {
    await sql.end();
  }
}

const CONTROL_FILE = "global/pg_control";

/** The place in the log from which a start after a crash would replay. */
function checkpointIn(control: Buffer): string {
  return control.toString("hex", 32, 40);
}

export class CheckpointPassed extends Error {
  override readonly message = "the database kept changing while it was copied";
}

/**
 * A copy that needs no server and writes nothing, for a full disk. To Postgres it looks like a crash:
 * the control file is from before the data and the log is from after it, so replaying mends whatever changed
 * meanwhile. Only a new checkpoint lets Postgres recycle that log, so the copy fails if there has been one.
 */
export async function* clusterEntriesFromDisk(dataDir: string): AsyncIterable<BackupEntry> {
  const readControl = (): Promise<Buffer> => readFile(join(dataDir, CLUSTER_PATH, CONTROL_FILE));
  const control = await readControl();
  yield { path: `${CLUSTER_PATH}/${CONTROL_FILE}`, file: { size: control.length, chunks: [control] } };
  yield* entriesUnder(dataDir, CLUSTER_PATH, (path) => path !== CONTROL_FILE && !TRANSIENT.test(path));
  yield* entriesUnder(dataDir, `${CLUSTER_PATH}/pg_wal`, (name) => LOG_SEGMENT.test(name));
  if (checkpointIn(await readControl()) !== checkpointIn(control)) throw new CheckpointPassed();
}
