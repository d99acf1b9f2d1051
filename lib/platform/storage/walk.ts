import { opendir } from "node:fs/promises";
import { join } from "node:path";
import { systemErrorCode } from "@/lib/core/errors";

export interface Entry {
  /** From the root, with forward slashes. */
  path: string;
  isFolder: boolean;
}

export function undefinedIfGone(error: unknown): undefined {
  if (systemErrorCode(error) !== "ENOENT") throw error;
  return undefined;
}

/** All that is under a folder which may be in use, in flat memory. Half-written files are left out. */
export async function* walk(root: string, under = ""): AsyncIterable<Entry> {
  for await (const found of (await opendir(join(root, under)).catch(undefinedIfGone)) ?? []) {
    // A folder that is a volume of its own has a lost+found, which only root may enter.
    if (found.name.endsWith(".partial") || found.name === "lost+found") continue;
    const path = under ? `${under}/${found.name}` : found.name;
    yield { path, isFolder: found.isDirectory() };
    if (found.isDirectory()) yield* walk(root, path);
  }
}
