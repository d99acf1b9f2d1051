import { link, mkdir, open, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { randomToken } from "@/lib/crypto";
import { systemErrorCode } from "@/lib/errors";

async function flushFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

/**
 * Makes a private file that is whole or absent, even after a power cut, and never replaces one.
 * Returns false if the file was already there.
 */
export async function writeFileOnce(
  file: string,
  content: Uint8Array | AsyncIterable<Uint8Array>,
): Promise<boolean> {
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  const partial = `${file}.${randomToken().slice(0, 12)}.partial`;
  try {
    await writeFile(partial, content, { mode: 0o600, flush: true });
    // Unlike renaming, linking fails when the name is taken.
    await link(partial, file);
  } catch (error) {
    if (systemErrorCode(error) === "EEXIST") return false;
    throw error;
  } finally {
    await rm(partial, { force: true });
  }
  await flushFolder(dirname(file));
  return true;
}
