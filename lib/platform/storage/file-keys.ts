// Which keys the local files are encrypted with, and which keys Arve has been given.
import { hkdfSync } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { readSecret } from "@/lib/platform/settings/secrets";
import type { Settings } from "@/lib/platform/settings/settings";
import { isDamage, unsealedWhole } from "./sealed-file";
import { replaceFile, undefinedIfGone, walk } from "@/lib/platform/files/disk";

/** Kept among the files, so that it is copied with them. It has the id of their key, or in a rotation, two. */
export const KEY_RECORD = "key-id";
const SAMPLE_FILES = 500;

export function deriveKey(secret: string, use: "arve files" | "arve file links" | "arve key id"): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "", use, 32));
}

/** An id that tells keys apart without revealing them. */
export function keyIdOf(secret: string): string {
  return deriveKey(secret, "arve key id").toString("hex");
}

/** New files get the first key. A record that is damaged counts as none. */
export async function readKeyRecord(folder: string): Promise<string[] | undefined> {
  const ids = (await readFile(join(folder, KEY_RECORD), "utf8").catch(undefinedIfGone))?.trim().split("\n");
  return ids?.every((id) => /^[\da-f]{64}$/.test(id)) ? ids : undefined;
}

export function writeKeyRecord(folder: string, ids: string[]): Promise<void> {
  return replaceFile(join(folder, KEY_RECORD), Buffer.from([...new Set(ids)].join("\n") + "\n"));
}

/** The storage key of each file. */
export async function* storedFiles(folder: string): AsyncIterable<string> {
  for await (const { path, isFolder } of walk(folder)) if (!isFolder && path.includes("/")) yield path;
}

/** False also if the file has been deleted. */
export function opensWith(folder: string, name: string, secret: string): Promise<boolean> {
  return unsealedWhole(join(folder, name), { cipherKey: deriveKey(secret, "arve files"), name }).then(
    () => true,
    (error: unknown) => (isDamage(error) ? false : (undefinedIfGone(error) ?? false)),
  );
}

/** Version 0.1 kept no record, so the keys are tried on its files. */
async function findKeyIds(folder: string, secrets: string[]): Promise<string[]> {
  const sample: string[] = [];
  for await (const name of storedFiles(folder)) if (sample.push(name) === SAMPLE_FILES) break;
  for (const secret of secrets) {
    for (const name of sample) if (await opensWith(folder, name, secret)) return [keyIdOf(secret)];
  }
  return sample.length > 0 ? ["unknown"] : [];
}

export interface FileKeys {
  folder: string;
  /** Every key in the settings and in `secrets/`. Any of them may open a file. */
  given: string[];
  /** The ids of the keys that the files need. There are none before the first file. */
  neededIds: string[];
  /** The key for new files. Undefined if the configured key is not the one that the files use. */
  current: string | undefined;
  /** Whether the files need a key that is not given. */
  isAnyMissing: boolean;
}

/** Compares the configured keys with those that the files need. It writes nothing. */
export async function readFileKeys(
  settings: Pick<Settings, "dataDir" | "fileEncryptionKey" | "previousFileEncryptionKey">,
): Promise<FileKeys> {
  const { dataDir, fileEncryptionKey, previousFileEncryptionKey } = settings;
  const folder = join(dataDir, "files");
  const recorded = await readKeyRecord(folder);
  const stored = [await readSecret(dataDir, "files"), await readSecret(dataDir, "files.next")];
  const given = [fileEncryptionKey, ...stored, previousFileEncryptionKey].filter((key) => key !== undefined);
  const neededIds = recorded ?? (await findKeyIds(folder, given));
  const inForce = fileEncryptionKey ? [fileEncryptionKey] : stored;
  return {
    folder,
    given,
    neededIds,
    current: inForce.find((key) => key && (neededIds.length === 0 || keyIdOf(key) === neededIds[0])),
    isAnyMissing: neededIds.some((id) => !given.map(keyIdOf).includes(id)),
  };
}
