import { randomBytes } from "node:crypto";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres, { type Sql } from "postgres";
import { replaceSecret, storedSecret, unusableFolder } from "@/lib/platform/settings/secrets";
import { systemErrorCode } from "@/lib/core/errors";
import {
  checkCluster,
  ensureCluster,
  failureIn,
  FIRST_RUN_MARK,
  hasCluster,
  lostPassword,
  readLockFile,
  requireCluster,
  setPassword,
  spawnServer,
  SUPERUSER,
} from "./cluster";
import { createLauncher, removeCopies } from "./launcher";

const LEASE = "arve lease";
const POLL_MS = 50;
const RENEW_MS = 500;
const MISSES_BEFORE_RESTART = 4;
const START_ATTEMPTS = 5;

export interface EmbeddedPostgres {
  url: string;
  /** Stops the server, unless another Arve process still holds it. */
  release(): Promise<void>;
}

interface Lease {
  url: string;
  connection: Sql;
}

/**
 * Joins the server that runs on this data folder, or starts one. No process owns it: each holds a
 * connection as a lease, and the last to leave stops it. So a command works beside a running Arve,
 * and a server that `kill -9` left behind is simply taken over.
 */
export async function holdEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const folder = join(dataDir, "postgres");
  await checkCluster(dataDir);
  if (!hasCluster(dataDir)) await markFirstRun(folder);
  const password = await storedSecret(dataDir, "postgres");
  const lease = (await takeLease(folder, password)) ?? (await startServer(folder, password));
  await rm(join(folder, FIRST_RUN_MARK), { force: true });
  const leaving = new AbortController();
  const watching = keepAlive(folder, lease, leaving.signal);
  return {
    url: lease.url,
    async release() {
      leaving.abort();
      await watching;
      await release(folder, lease);
    },
  };
}

async function markFirstRun(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(join(folder, FIRST_RUN_MARK), "");
  } catch (error) {
    throw unusableFolder(dirname(folder), error);
  }
}

/** If this is cut short, the stored password may be wrong, and running it again mends that. */
export async function resetPassword(dataDir: string): Promise<void> {
  requireCluster(dataDir);
  const folder = join(dataDir, "postgres");
  const password = randomBytes(32).toString("hex");
  await setPassword(folder, await createLauncher(folder), password);
  await replaceSecret(dataDir, "postgres", password);
  await removeCopies(folder);
}

/** Renews the lease, and starts the server again on the same port if it has died. Requests report the outage itself. */
async function keepAlive(folder: string, lease: Lease, leaving: AbortSignal): Promise<void> {
  const stays = (): Promise<boolean> =>
    sleep(RENEW_MS, true, { signal: leaving, ref: false }).catch(() => false);
  let misses = 0;
  while (await stays()) {
    misses = (await isAnswering(lease)) ? 0 : misses + 1;
    if (misses < MISSES_BEFORE_RESTART || leaving.aborted) continue;
    misses = 0;
    // Postgres itself refuses to start beside a server that is only slow, or recovering from a crash.
    const { hasExited } = await spawnServer(
      folder,
      await createLauncher(folder),
      Number(new URL(lease.url).port),
    );
    while (!hasExited() && !(await isAnswering(lease))) await sleep(POLL_MS);
  }
}

/** The query also reconnects, if the connection was lost. */
function isAnswering({ connection }: Lease): Promise<boolean> {
  return connection`select 1`.then(
    () => true,
    () => false,
  );
}

async function takeLease(folder: string, password: string): Promise<Lease | undefined> {
  const port = (await readLockFile(folder))?.port;
  if (!port) return undefined;
  const url = `postgres://${SUPERUSER}:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres`;
  const connection = postgres(url, {
    max: 1,
    max_lifetime: null,
    connect_timeout: 2,
    connection: { application_name: LEASE },
  });
  try {
    await connection`select 1`;
    return { url, connection };
  } catch (error) {
    await connection.end({ timeout: 0 });
    if (systemErrorCode(error) !== "28P01") return undefined;
    throw lostPassword(dirname(folder), "is not the password of the database beside it");
  }
}

async function startServer(folder: string, password: string): Promise<Lease> {
  const launcher = await createLauncher(folder);
  await ensureCluster(folder, launcher, password);
  // A start fails while a killed server's children linger, or while another process starts or stops the server.
  for (let attempt = 1; attempt <= START_ATTEMPTS; attempt += 1) {
    const { hasExited, stop } = await spawnServer(folder, launcher);
    do {
      await sleep(POLL_MS);
      const lease = await takeLease(folder, password).catch(async (error: unknown) => {
        await stop();
        await removeCopies(folder);
        throw error;
      });
      if (lease) return lease;
    } while (!hasExited());
    await sleep(attempt * 300);
  }
  throw await failureIn(folder);
}

async function release(folder: string, lease: Lease): Promise<void> {
  const { connection } = lease;
  // A server that was killed needs no stopping.
  if (!(await isAnswering(lease))) return connection.end({ timeout: 0 });
  // Give up the lease before counting the others, or two processes that leave together would each leave the
  // server running for the other.
  await connection`set application_name = 'arve'`;
  const others = await connection`select from pg_stat_activity where application_name = ${LEASE}`;
  await connection.end();
  const server = await readLockFile(folder);
  if (others.count > 0 || !server) return;

  process.kill(server.pid, "SIGINT");
  while ((await readLockFile(folder))?.pid === server.pid) await sleep(POLL_MS);
  await removeCopies(folder);
}
