import type { ArchivedFileRow, ArchivedFormat } from "@/db/schema/invoices";
import type { Context } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { FORMAT_NAMES } from "@/lib/core/einvoice/formats";
import { ArveError } from "@/lib/core/errors";
import type { Storage } from "@/lib/platform/storage/storage";
import { archiveInvoice } from "../archive-invoice";

/** The archived bytes, or an error. A file that is missing or altered is never quietly rendered anew. */
export async function readRecordedFile(storage: Storage, record: ArchivedFileRow): Promise<Buffer> {
  const file =
    record.format === "pdf" ? "The archived file" : `The archived ${FORMAT_NAMES[record.format]} file`;
  const stored = await storage.get(record.storageKey);
  if (!stored) throw new ArveError("archive_damaged", `${file} is missing from storage.`);
  if (sha256(stored.bytes) !== record.sha256) {
    throw new ArveError("archive_damaged", `${file} does not match the SHA-256 recorded for it.`);
  }
  return stored.bytes;
}

/** Archives it first if need be. So a later release, with other writers, still gives the same bytes. */
export async function readArchivedFile(
  context: Context,
  id: string,
  format: ArchivedFormat,
): Promise<Buffer> {
  return readRecordedFile(context.services.storage, await archiveInvoice(context, id, format));
}
