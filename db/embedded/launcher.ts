import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { lchown, lstat, mkdir, readdir } from "node:fs/promises";
import { join } from "node:path";
import { StartupError } from "@/lib/core/errors";
import { postgresHome } from "./binaries";
import { copyPrograms } from "./program-copies";

interface Account {
  uid: number;
  gid: number;
}

/** Runs Postgres's programs on the files in one folder. */
export interface Launcher {
  /** The folder, by the path that those programs can reach it by. */
  folder: string;
  spawn(program: "initdb" | "postgres", args: string[], input?: string): ChildProcess;
  /** Makes a file or a folder of ours theirs. */
  handOver(path: string): Promise<void>;
}

export const LOG_FILE = "postgres.log";

/** Postgres refuses to run as root. */
function unprivilegedAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  for (const name of ["postgres", "nobody"]) {
    const [uid, gid] = ["-u", "-g"].map((flag) =>
      Number(spawnSync("id", [flag, name], { encoding: "utf8" }).stdout),
    );
    if (uid && gid) return { uid, gid };
  }
  throw new StartupError(
    'Postgres cannot run as root, and there is no "postgres" or "nobody" account to run it as.',
  );
}

/** Under a folder that only root may enter, such as /root, the programs are run from a copy. */
async function reachableHome(folder: string, account: Account | undefined): Promise<string> {
  const home = await postgresHome();
  if (!account || spawnSync(join(home, "bin/postgres"), ["--version"], account).status === 0) return home;
  return copyPrograms(home, folder);
}

/** What the account has already is left alone, because a rival process may be at work in it. */
async function giveTo({ uid, gid }: Account, path: string): Promise<void> {
  const found = await lstat(path);
  if (found.uid === uid) return;
  const inside = found.isDirectory() ? await readdir(path, { recursive: true }) : [];
  // The folder itself comes last, so that a run that is cut short is done again.
  for (const entry of [...inside, ""]) await lchown(join(path, entry), uid, gid);
}

export async function createLauncher(folder: string): Promise<Launcher> {
  const account = unprivilegedAccount();
  const home = await reachableHome(folder, account);
  const handOver = async (path: string): Promise<void> => account && giveTo(account, path);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await handOver(folder);
  // The account may not enter the folder's parents, but it can be handed the folder already open.
  const byDescriptor = account !== undefined && process.platform === "linux";

  return {
    folder: byDescriptor ? "/proc/self/fd/3" : folder,
    handOver,
    spawn(program, args, input) {
      const log = openSync(join(folder, LOG_FILE), "a", 0o600);
      const handed = byDescriptor ? [openSync(folder, "r")] : [];
      const child = spawn(join(home, "bin", program), args, {
        ...account,
        cwd: "/",
        // None of our settings or secrets, and no PG* variable meant for another server.
        env: { NODE_ENV: "production", LC_ALL: "C", PATH: "/usr/bin:/bin" },
        stdio: [input ? "pipe" : "ignore", log, log, ...handed],
        // In a group of its own, Ctrl-C does not stop it under the requests that are still finishing.
        detached: true,
      });
      [log, ...handed].forEach((descriptor) => closeSync(descriptor));
      // A program that exits before it has read its input says why in its status and its log.
      child.stdin?.on("error", () => undefined).end(input);
      return child;
    },
  };
}
