import { open, readFile } from "node:fs/promises";
import { join } from "node:path";
import postgres from "postgres";
import { onlyRow } from "@/db/client";
import { CLUSTER_PATH } from "@/db/embedded/cluster";
import { randomToken } from "@/lib/platform/crypto";
import { undefinedIfGone, walk } from "@/lib/platform/files/disk";

/** A folder, or a file. Its path is from DATA_DIR. */
export interface BackupEntry {
  path: string;
  file?: { size: number; chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array> };
}

export function textEntry(path: string, text: string): BackupEntry {
  const bytes = Buffer.from(text);
  return { path, file: { size: bytes.length, chunks: [bytes] } };
}

/** Pads with zeros a file that Postgres shortened while it was read. Replaying the log corrects the padding. */
async function* padded(chunks: AsyncIterable<Uint8Array>, size: number): AsyncIterable<Uint8Array> {
  let missing = size;
  for await (const chunk of chunks) {
    missing -= chunk.length;
    yield chunk;
  }
  if (missing > 0) yield Buffer.alloc(missing);
}

/** The file at the size that it has now, or nothing if it has been deleted. */
async function* fileEntry(dataDir: string, path: string): AsyncIterable<BackupEntry> {
  const handle = await open(join(dataDir, path)).catch(undefinedIfGone);
  if (!handle) return;
  try {
    const { size } = await handle.stat();
    const chunks = size > 0 ? padded(handle.createReadStream({ end: size - 1 }), size) : [];
    yield { path, file: { size, chunks } };
  } finally {
    await handle.close();
  }
}

export async function* entriesUnder(
  dataDir: string,
  folder: string,
  isWanted: (path: string) => boolean = () => true,
): AsyncIterable<BackupEntry> {
  for await (const { path, isFolder } of walk(dataDir, folder)) {
    if (!isWanted(path.slice(folder.length + 1))) continue;
    if (isFolder) yield { path };
    else yield* fileEntry(dataDir, path);
  }
}

// Files of the running server that a backup leaves out. The write-ahead log is copied last, once it is
// complete.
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
