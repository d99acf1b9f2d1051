import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { randomToken } from "@/lib/platform/crypto";
import { messageOf, StartupError } from "@/lib/core/errors";
import { replaceFile, undefinedIfGone, writeFileOnce } from "@/lib/platform/files/disk";

/** `files.next` is the new key of the files, while a rotation is unfinished. */
export type SecretName = "auth" | "files" | "files.next" | "postgres";

export function secretPath(dataDir: string, name: SecretName): string {
  return join(dataDir, "secrets", name);
}

export function unusableFolder(dataDir: string, error: unknown): StartupError {
  return new StartupError(`DATA_DIR (${dataDir}) cannot be used: ${messageOf(error)}.`);
}

/** Undefined if the file is missing or empty. */
export async function readSecret(dataDir: string, name: SecretName): Promise<string | undefined> {
  try {
    return (await readFile(secretPath(dataDir, name), "utf8").catch(undefinedIfGone))?.trim() || undefined;
  } catch (error) {
    throw unusableFolder(dataDir, error);
  }
}

/** A secret that is made on first use. Check before calling this that nothing depends on one that was lost. */
export async function storedSecret(dataDir: string, name: SecretName): Promise<string> {
  // Reading comes first, because it works on a full disk.
  const known = await readSecret(dataDir, name);
  if (known) return known;
  await writeFileOnce(secretPath(dataDir, name), Buffer.from(randomToken())).catch((error: unknown) => {
    throw unusableFolder(dataDir, error);
  });
  // A process that started at the same moment may have been first.
  const made = await readSecret(dataDir, name);
  if (!made) throw new StartupError(`${secretPath(dataDir, name)} is empty; restore it, or delete it.`);
  return made;
}

export function replaceSecret(dataDir: string, name: SecretName, secret: string): Promise<void> {
  return replaceFile(secretPath(dataDir, name), Buffer.from(secret));
}
