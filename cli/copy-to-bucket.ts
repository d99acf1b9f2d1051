import { existsSync } from "node:fs";
import { join } from "node:path";
import { readSettings } from "@/lib/platform/settings/settings";
import { ArveError, StartupError } from "@/lib/core/errors";
import { copyFile } from "@/lib/platform/storage/storage";
import { storedFiles } from "@/lib/platform/storage/file-keys";
import { closingAfter } from "@/lib/server/startup/open-services";
import { openLocalStorage, openStorage } from "@/lib/server/startup/open-storage";

export async function copyToBucket(): Promise<void> {
  const settings = readSettings();
  const folder = join(settings.dataDir, "files");
  if (!settings.s3) throw new StartupError("Set S3_BUCKET to the bucket that the files should go to.");
  if (!existsSync(folder)) throw new StartupError(`There are no files to copy in ${folder}.`);

  await closingAfter(async (defer) => {
    const local = await openLocalStorage(settings, { readOnly: true });
    const bucket = await openStorage(settings, defer);
    const count = { copied: 0, present: 0, failed: 0 };
    for await (const path of storedFiles(folder)) {
      try {
        count[(await copyFile(path, local, bucket)) ? "copied" : "present"] += 1;
      } catch (error) {
        // A RangeError is a stray file, whose name is no key.
        if (!(error instanceof RangeError || (error instanceof ArveError && !error.retryable))) throw error;
        console.error(`${path}: ${error.message}`);
        count.failed += 1;
      }
    }
    console.log(`Copied: ${count.copied}. Already there: ${count.present}. Failed: ${count.failed}.`);
    if (count.failed > 0) process.exitCode = 1;
  });
}
