import type { S3Settings } from "@/lib/platform/settings/s3-settings";
import { storedSecret } from "@/lib/platform/settings/secrets";
import type { Settings } from "@/lib/platform/settings/settings";
import { randomToken } from "@/lib/platform/crypto";
import { LocalStorage } from "@/lib/platform/storage/local-storage";
import type { Storage } from "@/lib/platform/storage/storage";
import { checkFileKeys } from "./data-folder";
import type { Defer } from "./closing";

interface StorageOptions {
  /** No key is made for a folder that has none. */
  readOnly?: boolean;
}

export async function openLocalStorage(
  settings: Settings,
  { readOnly }: StorageOptions = {},
): Promise<LocalStorage> {
  const { folder, current, given } = await checkFileKeys(settings);
  const secret = current ?? (readOnly ? randomToken() : await storedSecret(settings.dataDir, "files"));
  return new LocalStorage({ folder, secret, otherSecrets: given, appUrl: settings.appUrl });
}

async function openBucket(settings: S3Settings, defer: Defer): Promise<Storage> {
  // eslint-disable-next-line no-restricted-properties -- The SDK's notice about Node 20 is for us, not for operators.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = "true";
  // The AWS SDK is large, so only those who use it wait for it to load.
  const { S3Storage } = await import("@/lib/platform/storage/s3-storage");
  const { checkBucket } = await import("@/lib/platform/storage/check-bucket");
  const storage = new S3Storage(settings);
  defer(() => Promise.resolve(storage.close()));
  await checkBucket(storage, settings);
  return storage;
}

export function openStorage(settings: Settings, defer: Defer, options?: StorageOptions): Promise<Storage> {
  return settings.s3 ? openBucket(settings.s3, defer) : openLocalStorage(settings, options);
}
