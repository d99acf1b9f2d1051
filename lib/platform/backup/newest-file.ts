// Detects a database that is older than its files, which would reuse the numbers of the invoices that it lacks.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { storedFiles } from "@/lib/platform/storage/file-keys";
import { replaceFile, undefinedIfGone } from "@/lib/platform/files/disk";

/** Names the newest invoice among the files when the operator last chose to go back to an older database. */
const ACCEPTED = "accepted-loss";
const ARCHIVED_FILE = /^invoices\/\w+\/(\w+)-(\d{1,15})\./;

/** The id of the newest archived invoice. Undefined if there is none, or the operator has accepted its loss. */
export async function newestInvoiceAmong(folder: string): Promise<string | undefined> {
  let newest = { id: "", time: -1 };
  for await (const key of storedFiles(folder)) {
    const [, id = "", digits] = ARCHIVED_FILE.exec(key) ?? [];
    const time = Number(digits);
    if (time > newest.time || (time === newest.time && id > newest.id)) newest = { id, time };
  }
  const accepted = await readFile(join(folder, ACCEPTED), "utf8").catch(undefinedIfGone);
  return newest.id && newest.id !== accepted ? newest.id : undefined;
}

export async function acceptNewerFiles(folder: string): Promise<void> {
  const newest = await newestInvoiceAmong(folder);
  if (newest) await replaceFile(join(folder, ACCEPTED), Buffer.from(newest));
}
