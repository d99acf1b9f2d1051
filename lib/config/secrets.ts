import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { randomToken } from "@/lib/crypto";
import { messageOf, StartupError } from "@/lib/errors";
import { writeFileOnce } from "@/lib/storage/write-file-once";

/** A secret that is made on first use and kept under the data folder. */
export async function storedSecret(dataDir: string, name: "auth" | "files" | "postgres"): Promise<string> {
  const file = join(dataDir, "secrets", name);
  try {
    await writeFileOnce(file, Buffer.from(randomToken()));
    return (await readFile(file, "utf8")).trim();
  } catch (error) {
    throw new StartupError(`DATA_DIR (${dataDir}) cannot be used: ${messageOf(error)}.`);
  }
}
