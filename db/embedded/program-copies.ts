import { createHash } from "node:crypto";
import { chmod, cp, mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { systemErrorCode } from "@/lib/core/errors";

function prefixFor(folder: string): string {
  return `arve-postgres-${createHash("sha256").update(folder).digest("hex").slice(0, 16)}-`;
}

/** A copy of Postgres's programs that anyone may run. Each process makes its own, since several may race. */
export async function copyPrograms(home: string, folder: string): Promise<string> {
  const copy = await mkdtemp(join(tmpdir(), `${prefixFor(folder)}${process.pid}-`));
  await cp(home, copy, { recursive: true, verbatimSymlinks: true });
  for (const entry of ["", ...(await readdir(copy, { recursive: true }))])
    await chmod(join(copy, entry), 0o755);
  return copy;
}

function isRival(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    if (systemErrorCode(error) === "ESRCH") return false;
    throw error;
  }
}

/** For when the folder's server has stopped. A living rival keeps its copy, as it may be starting the next. */
export async function removeCopies(folder: string): Promise<void> {
  if (process.getuid?.() !== 0) return;
  const pattern = new RegExp(`^${prefixFor(folder)}(\\d{1,9})-`);
  for (const name of await readdir(tmpdir())) {
    const pid = pattern.exec(name)?.[1];
    if (pid && !isRival(Number(pid))) await rm(join(tmpdir(), name), { recursive: true, force: true });
  }
}
