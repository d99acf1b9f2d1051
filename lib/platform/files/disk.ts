import { link, mkdir, open, opendir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { systemErrorCode } from "@/lib/core/errors";
import { randomToken } from "@/lib/platform/crypto";
import type { FileContent } from "@/lib/platform/storage/storage";

export interface FolderEntry {
  /** From the root, with forward slashes. */
  path: string;
  isFolder: boolean;
}

export function undefinedIfGone(error: unknown): undefined {
  if (systemErrorCode(error) !== "ENOENT") throw error;
  return undefined;
}

/** Lists a folder recursively, in constant memory, while it may be changing. Half-written files are left out. */
export async function* walk(root: string, under = ""): AsyncIterable<FolderEntry> {
  for await (const found of (await opendir(join(root, under)).catch(undefinedIfGone)) ?? []) {
    // A folder that is a volume of its own has a lost+found, which only root may enter.
    if (found.name.endsWith(".partial") || found.name === "lost+found") continue;
    const path = under ? `${under}/${found.name}` : found.name;
    yield { path, isFolder: found.isDirectory() };
    if (found.isDirectory()) yield* walk(root, path);
  }
}

async function flushFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

/** Writes a private file atomically: even after a power cut it is complete or absent. */
async function writeWhole(file: string, content: FileContent, putInPlace: typeof link): Promise<void> {
  const partial = `${file}.${randomToken().slice(0, 12)}.partial`;
  try {
    await writeFile(partial, content, { mode: 0o600, flush: true });
    await putInPlace(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
  await flushFolder(dirname(file));
}

/** Never replaces a file. Returns false if it was already there. */
export async function writeFileOnce(file: string, content: FileContent): Promise<boolean> {
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  try {
    // Unlike renaming, linking fails when the name is taken.
    await writeWhole(file, content, link);
    return true;
  } catch (error) {
    if (systemErrorCode(error) === "EEXIST") return false;
    throw error;
  }
}

/** Whenever it is cut short, the file is either the old one or the new one. */
export async function replaceFile(file: string, content: FileContent): Promise<void> {
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  await writeWhole(file, content, rename);
}
