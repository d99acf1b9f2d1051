import type { ArchivedFileRow } from "@/db/schema/invoices";
import { sha256 } from "@/lib/crypto";
import { ArveError } from "@/lib/errors";
import type { Storage } from "@/lib/storage/storage";

/** The archived bytes, or an error. A file that is missing or altered is never quietly rendered anew. */
export async function readArchivedFile(storage: Storage, record: ArchivedFileRow): Promise<Buffer> {
  const stored = await storage.get(record.storageKey);
  if (!stored) throw new ArveError("archive_damaged", "The archived file is missing from storage.");
  if (sha256(stored.bytes) !== record.sha256) {
    throw new ArveError("archive_damaged", "The archived file does not match the SHA-256 recorded for it.");
  }
  return stored.bytes;
}
