import { join } from "node:path";
import type { S3Settings } from "@/lib/config/s3-settings";
import { storedSecret } from "@/lib/config/secrets";
import type { Settings } from "@/lib/config/settings";
import { LocalStorage } from "@/lib/storage/local-storage";
import type { Storage } from "@/lib/storage/storage";
import type { Defer } from "./open-services";

export async function openLocalStorage({ dataDir, fileEncryptionKey, appUrl }: Settings): Promise<Storage> {
  const secret = fileEncryptionKey ?? (await storedSecret(dataDir, "files"));
  return new LocalStorage({ folder: join(dataDir, "files"), secret, appUrl });
}

async function openBucket(settings: S3Settings, defer: Defer): Promise<Storage> {
  // eslint-disable-next-line no-restricted-properties -- The SDK's notice about Node 20 is for us, not for operators.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = "true";
  // The AWS SDK is large, so only those who use it wait for it to load.
  const { S3Storage } = await import("@/lib/storage/s3-storage");
  const { checkBucket } = await import("@/lib/storage/check-bucket");
  const storage = new S3Storage(settings);
  defer(() => Promise.resolve(storage.close()));
  await checkBucket(storage, settings);
  return storage;
}

export function openStorage(settings: Settings, defer: Defer): Promise<Storage> {
  return settings.s3 ? openBucket(settings.s3, defer) : openLocalStorage(settings);
}
