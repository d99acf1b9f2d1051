import { link, mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { randomToken } from "@/lib/platform/crypto";
import { systemErrorCode } from "@/lib/core/errors";
import type { Content } from "@/lib/platform/storage/storage";

async function flushFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

/** Makes a private file that is whole or absent, even after a power cut. */
async function writeWhole(file: string, content: Content, putInPlace: typeof link): Promise<void> {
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
export async function writeFileOnce(file: string, content: Content): Promise<boolean> {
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
export async function replaceFile(file: string, content: Content): Promise<void> {
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  await writeWhole(file, content, rename);
}
