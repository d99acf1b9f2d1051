import type { ArchivedFileRow } from "@/db/schema/invoices";
import type { Context } from "@/lib/context";
import { ArveError } from "@/lib/errors";
import { findArchiveRecord } from "@/lib/invoices/archive/archive-invoice";
import { readArchivedFile } from "@/lib/invoices/archive/read-archived-file";
import { loadIssued } from "@/lib/invoices/load-invoice";
import type { Storage } from "@/lib/storage/storage";
import type { Verification } from "./schemas";

/** A store that does not answer proves nothing either way, so that is thrown. */
export async function verifyFile(
  storage: Storage,
  record: ArchivedFileRow | null | undefined,
): Promise<Pick<Verification, "status" | "message">> {
  if (!record)
    return { status: "not_archived", message: "The invoice is issued, and has no archived file yet." };
  try {
    await readArchivedFile(storage, record);
    return { status: "intact", message: "The file matches its hash." };
  } catch (error) {
    if (!(error instanceof ArveError && error.code === "archive_damaged")) throw error;
    return { status: "damaged", message: error.message };
  }
}

/** Reads an issued invoice's file from storage, and compares it with the hash that was recorded. */
export async function verifyInvoice(context: Context, id: string): Promise<Verification> {
  const [record] = await context.transaction(async (tx) => {
    await loadIssued(tx, context, id);
    return findArchiveRecord(tx, context, id);
  });
  return {
    ...(await verifyFile(context.services.storage, record)),
    sha256: record?.sha256 ?? null,
    checkedAt: context.services.now().toISOString(),
  };
}
