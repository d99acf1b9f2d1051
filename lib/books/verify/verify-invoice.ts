import type { ArchivedFileRow } from "@/db/schema/invoices";
import type { Context } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { findArchiveRecords, readRecordedFile } from "@/lib/sales/invoices/archive-invoice";
import { loadIssued } from "@/lib/sales/invoices/invoice-row";
import type { Storage } from "@/lib/platform/storage/storage";
import type { Verification } from "./schemas";

function pdfAmong(records: ArchivedFileRow[]): ArchivedFileRow | undefined {
  return records.find(({ format }) => format === "pdf");
}

/** Checks all of one invoice's files. A store that does not answer proves nothing either way, so that is thrown. */
export async function verifyRecords(
  storage: Storage,
  records: ArchivedFileRow[],
): Promise<Pick<Verification, "status" | "message">> {
  try {
    for (const record of records) await readRecordedFile(storage, record);
  } catch (error) {
    if (!(error instanceof ArveError && error.code === "archive_damaged")) throw error;
    return { status: "damaged", message: error.message };
  }
  if (!pdfAmong(records))
    return { status: "not_archived", message: "The invoice is issued, and has no archived file yet." };
  const message =
    records.length === 1 ? "The file matches its hash." : "The PDF and the XML match their hashes.";
  return { status: "intact", message };
}

/** Reads an issued invoice's files from storage, and compares them with the hashes that were recorded. */
export async function verifyInvoice(context: Context, id: string): Promise<Verification> {
  const records = await context.transaction(async (tx) => {
    await loadIssued(tx, context, id);
    return findArchiveRecords(tx, context, id);
  });
  return {
    ...(await verifyRecords(context.services.storage, records)),
    sha256: pdfAmong(records)?.sha256 ?? null,
    checkedAt: context.services.now().toISOString(),
  };
}
