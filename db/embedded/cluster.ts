import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { readSecret, secretPath } from "@/lib/platform/settings/secrets";
import { StartupError, systemErrorCode } from "@/lib/core/errors";
import { isTooFullForPostgres } from "./disk-space";
import { type Launcher, LOG_FILE } from "./launcher";

export const SUPERUSER = "arve";
const CLUSTER = "cluster";
/** From DATA_DIR. */
export const CLUSTER_PATH = `postgres/${CLUSTER}`;

/** A file that exists until the cluster is made. It tells an interrupted first run from a lost database. */
export const FIRST_RUN_MARK = "first-run";

export function hasCluster(dataDir: string): boolean {
  return existsSync(join(dataDir, CLUSTER_PATH, "PG_VERSION"));
}

export function lostDatabase(dataDir: string): StartupError {
  return new StartupError(
    `DATA_DIR (${dataDir}) has been used, and holds no database; restore its postgres/ folder, restore a backup into a new folder, or set DATABASE_URL if the database is elsewhere.`,
  );
}

function isClusterLost(dataDir: string): boolean {
  // Check in the reverse of the order of creation, since another process may be in its first run right now.
  const wasMade =
    existsSync(join(dataDir, CLUSTER_PATH)) ||
    (existsSync(secretPath(dataDir, "postgres")) && !existsSync(join(dataDir, "postgres", FIRST_RUN_MARK)));
  return wasMade && !hasCluster(dataDir);
}

/** Refuses a DATA_DIR with no database, so that a mistyped path does not create a new one. */
export function requireCluster(dataDir: string): void {
  if (isClusterLost(dataDir)) throw lostDatabase(dataDir);
  if (!hasCluster(dataDir)) throw new StartupError(`DATA_DIR (${dataDir}) holds no database.`);
}

export function lostPassword(dataDir: string, fault: string): StartupError {
  return new StartupError(
    `${secretPath(dataDir, "postgres")} ${fault}; restore it from a backup, or run \`arve reset database-password\`.`,
  );
}

/** Refuses a password without its cluster, and a cluster without its password. */
export async function checkCluster(dataDir: string): Promise<void> {
  if (isClusterLost(dataDir)) throw lostDatabase(dataDir);
  if (hasCluster(dataDir) && !(await readSecret(dataDir, "postgres"))) {
    throw lostPassword(dataDir, "is missing");
  }
}

/** What Postgres's own lock file says. It outlives a server that was killed. */
export interface LockFile {
  pid: number;
  port: number;
}

export async function readLockFile(folder: string): Promise<LockFile | undefined> {
  try {
    const [pid, , , port] = (await readFile(join(folder, CLUSTER, "postmaster.pid"), "utf8")).split("\n");
    return { pid: Number(pid), port: Number(port) };
  } catch (error) {
    if (systemErrorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

export async function failureIn(folder: string): Promise<StartupError> {
  const log = join(folder, LOG_FILE);
  // On a full disk Postgres cannot write the cause to its log either.
  if (isTooFullForPostgres(folder)) {
    return new StartupError(
      `The embedded Postgres did not start, and the disk of ${folder} is full; make room. \`arve backup\` to another disk works meanwhile.`,
    );
  }
  const lines = (await readFile(log, "utf8")).trim().split("\n");
  const cause = lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1);
  return new StartupError(
    `The embedded Postgres did not start: ${cause?.replace(/^.*(FATAL|PANIC): +/, "")} (see ${log}).`,
  );
}

/** The cluster is made under another name and then renamed, so a first run that is cut short leaves no half of one. */
export async function ensureCluster(folder: string, launcher: Launcher, password: string): Promise<void> {
  // A cluster that root has copied or unpacked belongs to root, and must go to the account that runs Postgres.
  if (existsSync(join(folder, CLUSTER))) return launcher.handOver(join(folder, CLUSTER));
  const name = `new-${randomBytes(4).toString("hex")}`;
  const passwordFile = join(folder, `${name}.password`);
  try {
    await writeFile(passwordFile, password, { mode: 0o600 });
    await launcher.handOver(passwordFile);
    const initdb = launcher.spawn("initdb", [
      `--pgdata=${join(launcher.folder, name)}`,
      `--pwfile=${join(launcher.folder, `${name}.password`)}`,
      `--username=${SUPERUSER}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      // Unicode's own order and case rules, which no system update can change under an index.
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
    ]);
    const [status] = (await once(initdb, "exit")) as [number | null];
    if (status !== 0) throw await failureIn(folder);
    await rename(join(folder, name), join(folder, CLUSTER)).catch((error: unknown) => {
      // Another process that started at the same moment made an equally good one.
      if (!existsSync(join(folder, CLUSTER))) throw error;
    });
  } finally {
    await Promise.all(
      [passwordFile, join(folder, name)].map((path) => rm(path, { recursive: true, force: true })),
    );
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/**
 * Postgres will not start while the pid in its lock file seems to live, as it does when nothing has
 * reaped the killed server. Such a zombie has no command line.
 */
async function dropLockOfZombie(folder: string): Promise<void> {
  const commandLine = `/proc/${(await readLockFile(folder))?.pid}/cmdline`;
  if (existsSync(commandLine) && (await readFile(commandLine)).length === 0) {
    await rm(join(folder, CLUSTER, "postmaster.pid"), { force: true });
  }
}

/** Postgres's single-user mode asks for no password. It fails while a server runs. */
export async function setPassword(folder: string, launcher: Launcher, password: string): Promise<void> {
  await launcher.handOver(join(folder, CLUSTER));
  await dropLockOfZombie(folder);
  const options = ["-c", "exit_on_error=on", "-c", "log_min_error_statement=panic"];
  const backend = launcher.spawn(
    "postgres",
    ["--single", "-D", join(launcher.folder, CLUSTER), ...options, "postgres"],
    `alter role ${SUPERUSER} password '${password}'\n`,
  );
  const [status] = (await once(backend, "exit")) as [number | null];
  if (status === 0) return;
  const server = await readLockFile(folder);
  if (!server) throw await failureIn(folder);
  throw new StartupError(
    `Postgres is running; stop Arve first or, if Arve was killed, stop Postgres with \`kill -INT ${server.pid}\`.`,
  );
}

export interface SpawnedServer {
  hasExited(): boolean;
  stop(): Promise<void>;
}

export async function spawnServer(folder: string, launcher: Launcher, port?: number): Promise<SpawnedServer> {
  await dropLockOfZombie(folder);
  const settings = {
    listen_addresses: "127.0.0.1",
    port: port ?? (await freePort()),
    unix_socket_directories: "",
    // A failed statement's text and details would put users' data in a file that is not encrypted.
    log_min_error_statement: "panic",
    log_error_verbosity: "terse",
    log_checkpoints: "off",
  };
  const options = Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const server = launcher.spawn("postgres", ["-D", join(launcher.folder, CLUSTER), ...options]);
  await once(server, "spawn");
  server.unref();
  const hasExited = (): boolean => server.exitCode !== null || server.signalCode !== null;
  return {
    hasExited,
    async stop() {
      if (hasExited()) return;
      server.ref();
      server.kill("SIGINT");
      await once(server, "exit");
    },
  };
}
