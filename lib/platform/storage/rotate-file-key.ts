import { rename, rm } from "node:fs/promises";
import { secretPath, storedSecret } from "@/lib/platform/settings/secrets";
import type { Settings } from "@/lib/platform/settings/settings";
import { type FileKeys, keyIdOf, opensWith, storedFiles, writeKeyRecord } from "./file-keys";
import { LocalStorage } from "./local-storage";
import { isDamage } from "./sealed-file";

export interface Rotation {
  encrypted: number;
  /** Files that no key opens. They are left as they are. */
  damaged: string[];
}

/**
 * Encrypts every file with the new key, which is FILE_ENCRYPTION_KEY or else a random one. It may be
 * killed at any point: the record then names both keys, each file opens with one, and a second run goes on.
 */
export async function encryptWithNewKey(
  { dataDir, fileEncryptionKey, appUrl }: Settings,
  { folder, given, neededIds }: FileKeys,
  signal: AbortSignal,
): Promise<Rotation> {
  const secret = fileEncryptionKey ?? (await storedSecret(dataDir, "files.next"));
  await writeKeyRecord(folder, [keyIdOf(secret), ...neededIds]);
  const storage = new LocalStorage({ folder, secret, otherSecrets: given, appUrl });
  const damaged = new Set<string>();
  let encrypted = 0;
  // The last pass changes nothing, and so proves that the new key opens every file.
  for (let before = -1; before !== encrypted;) {
    before = encrypted;
    for await (const key of storedFiles(folder)) {
      signal.throwIfAborted();
      if (damaged.has(key) || (await opensWith(folder, key, secret))) continue;
      const file = await storage.stream(key).catch((error: unknown) => {
        // A RangeError is a stray file, whose name is no key.
        if (!isDamage(error) && !(error instanceof RangeError)) throw error;
        damaged.add(key);
      });
      if (!file) continue;
      await storage.replace(key, file.chunks);
      encrypted += 1;
    }
  }
  return { encrypted, damaged: [...damaged] };
}

/** For when `encryptWithNewKey` has finished. */
export async function dropOldKeys({ dataDir, fileEncryptionKey }: Settings, folder: string): Promise<void> {
  const [old, next] = [secretPath(dataDir, "files"), secretPath(dataDir, "files.next")];
  await writeKeyRecord(folder, [keyIdOf(fileEncryptionKey ?? (await storedSecret(dataDir, "files.next")))]);
  if (fileEncryptionKey) for (const file of [old, next]) await rm(file, { force: true });
  else await rename(next, old);
}
