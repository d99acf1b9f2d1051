import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { onlyRow, type Queryable } from "@/db/client";
import { type ArchivedFileRow, archivedFiles, type ArchivedFormat } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { FORMATS } from "@/lib/core/document/file";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { FORMAT_NAMES } from "@/lib/core/einvoice/formats";
import { ArveError } from "@/lib/core/errors";
import { type Context, SYSTEM } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { defineJob, jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob, finishQueuedJobs } from "@/lib/platform/jobs/enqueue-job";
import type { Storage, StoredFile } from "@/lib/platform/storage/storage";
import { type IssuedRow, loadInvoice, loadIssued } from "./invoice-row";
import type { ArchiveRecord } from "./schemas";

const ARCHIVE_INVOICE_JOB = jobType("archive-invoice", z.object({ invoiceId: z.string() }));

/** Most invoices are downloaded or sent as soon as they are issued. That archives them, and the job need not run. */
const WAIT_FOR_DOWNLOAD_SECONDS = 1;

declare module "@/lib/platform/services" {
  interface Services {
    /** By storage key, the files that this process is rendering and storing, so that none is rendered twice at once. */
    filesBeingArchived: Map<string, Promise<StoredFile>>;
  }
}

export function enqueueArchiving(
  tx: Queryable,
  owner: { organizationId: string },
  invoiceId: string,
  { isJustIssued = false }: { isJustIssued?: boolean } = {},
): Promise<void> {
  return enqueueJob(tx, owner, {
    type: ARCHIVE_INVOICE_JOB,
    payload: { invoiceId },
    subjectId: invoiceId,
    delaySeconds: isJustIssued ? WAIT_FOR_DOWNLOAD_SECONDS : 0,
  });
}

export const archiveInvoiceJob = defineJob({
  type: ARCHIVE_INVOICE_JOB,
  title: "Archiving an invoice",
  lane: "quick",
  runsWhileSuspended: true,
  steps: { archive: (context, { invoiceId }) => archiveInvoice(context, invoiceId) },
});

/** The records of an invoice's archived files: of one format, or of all if none is given. */
export function findArchiveRecords(
  tx: Queryable,
  { organizationId }: Context,
  invoiceId: string,
  format?: ArchivedFormat,
): Promise<ArchivedFileRow[]> {
  return tx
    .select()
    .from(archivedFiles)
    .where(
      and(
        eq(archivedFiles.organizationId, organizationId),
        eq(archivedFiles.invoiceId, invoiceId),
        format && eq(archivedFiles.format, format),
      ),
    );
}

/**
 * The key includes the time of issue. Restoring a backup can turn an invoice back into a draft, and issuing
 * that again must not find the old file.
 */
function archiveKeyOf({ organizationId, id, issuedAt }: IssuedRow, format: ArchivedFormat): string {
  const extension = format === "pdf" ? format : `${format}.xml`;
  return `invoices/${organizationId}/${id}-${issuedAt.getTime()}.${extension}`;
}

/** An issued invoice, with the records of the files that are archived for it so far. */
export interface InvoiceArchive {
  invoice: IssuedRow;
  records: ArchivedFileRow[];
}

export async function loadArchive(tx: Queryable, context: Context, id: string): Promise<InvoiceArchive> {
  return { invoice: await loadIssued(tx, context, id), records: await findArchiveRecords(tx, context, id) };
}

/** The record of an issued invoice's file, which is archived first unless that is done. */
export async function archiveInvoice(
  context: Context,
  id: string,
  format: ArchivedFormat = "pdf",
): Promise<ArchivedFileRow> {
  const found = await context.transaction(async (tx) => {
    const records = await findArchiveRecords(tx, context, id);
    const known = records.find((record) => record.format === format);
    return known ?? { invoice: await loadIssued(tx, context, id), records };
  });
  return "records" in found ? (await archiveFile(context, found, format)).record : found;
}

/**
 * The bytes of an issued invoice's file. It is archived first if need be, so that later releases give the same
 * bytes even if they render differently.
 */
export async function readFromArchive(
  context: Context,
  archive: InvoiceArchive,
  format: ArchivedFormat,
): Promise<Buffer> {
  const { record, bytes } = await archiveFile(context, archive, format);
  return bytes ?? readRecordedFile(context.services.storage, record);
}

/** Like `readFromArchive`, for a caller that has only the id. It reads the invoice only to archive it. */
export async function readArchivedFile(
  context: Context,
  id: string,
  format: ArchivedFormat,
): Promise<Buffer> {
  return readRecordedFile(context.services.storage, await archiveInvoice(context, id, format));
}

/** Renders, stores and records a file, and adds it to `archive`. If that is done, it returns only the record. */
async function archiveFile(
  context: Context,
  archive: InvoiceArchive,
  format: ArchivedFormat,
): Promise<{ record: ArchivedFileRow; bytes?: Buffer }> {
  const known = archive.records.find((record) => record.format === format);
  if (known) return { record: known };
  const { id: invoiceId, organizationId, snapshot } = archive.invoice;
  // The customer's XML is archived first, so a record of the PDF means that both are there.
  const wanted = snapshot.eInvoice?.format;
  if (format === "pdf" && wanted) await archiveFile(context, archive, wanted);

  const storageKey = archiveKeyOf(archive.invoice, format);
  const { bytes, encryption } = await storeOnce(context, storageKey, snapshot, format);
  const hash = sha256(bytes);
  const values = {
    invoiceId,
    format,
    organizationId,
    storageKey,
    sha256: hash,
    size: bytes.length,
    encryption,
  };
  const record = await context.transaction(async (tx) => {
    const [inserted] = await tx.insert(archivedFiles).values(values).onConflictDoNothing().returning();
    if (!inserted) return onlyRow(await findArchiveRecords(tx, context, invoiceId, format));
    // Only the PDF gets an audit event, since an XML file may first be asked for years later.
    if (format === "pdf") {
      const event = { action: "invoice.archived", subjectId: invoiceId, details: { sha256: hash } } as const;
      await recordEvent(tx, { ...context, actor: SYSTEM }, event);
      await finishQueuedJobs(tx, ARCHIVE_INVOICE_JOB, invoiceId);
    }
    return inserted;
  });
  archive.records.push(record);
  return { record, bytes: record.sha256 === hash ? bytes : undefined };
}

/** Returns what the store gives back, since another instance may have written first, and the first write wins. */
function storeOnce(
  { organizationId, services: { renderer, storage, filesBeingArchived } }: Context,
  storageKey: string,
  snapshot: Snapshot,
  format: ArchivedFormat,
): Promise<StoredFile> {
  async function renderAndStore(): Promise<StoredFile> {
    const bytes = await renderer.renderIssued(organizationId, snapshot, format);
    await storage.putOnce(storageKey, bytes, FORMATS[format].contentType);
    const stored = await storage.get(storageKey);
    if (!stored) throw new Error(`The store lost ${storageKey} as soon as it was written.`);
    return stored;
  }
  const storing =
    filesBeingArchived.get(storageKey) ??
    renderAndStore().finally(() => filesBeingArchived.delete(storageKey));
  filesBeingArchived.set(storageKey, storing);
  return storing;
}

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

/** The record of the archived PDF. Null for a draft, and in the moment between issuing and archiving. */
export function getArchiveRecord(context: Context, id: string): Promise<ArchiveRecord | null> {
  return context.transaction(async (tx) => {
    await loadInvoice(tx, context, id);
    const [record] = await findArchiveRecords(tx, context, id, "pdf");
    if (!record) return null;
    const { sha256, size, encryption, archivedAt } = record;
    return { sha256, size, encryption, archivedAt: archivedAt.toISOString() };
  });
}
