import { vi } from "vitest";
import { readSettings } from "@/lib/platform/settings/settings";
import { S3Storage } from "@/lib/platform/storage/s3-storage";

/** The adapter in this process. Its SDK sees these credentials, and never a developer's own. */
export function s3StorageFor(environment, options) {
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  vi.stubEnv("AWS_EC2_METADATA_DISABLED", "true");
  const settings = readSettings(environment).s3;
  return { settings, storage: new S3Storage(settings, options) };
}
