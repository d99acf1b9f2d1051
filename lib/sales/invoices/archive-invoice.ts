import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { onlyRow, type Queryable } from "@/db/client";
import { type ArchivedFileRow, archivedFiles, type ArchivedFormat } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { FORMATS } from "@/lib/core/document/file";
import { FORMAT_NAMES } from "@/lib/core/einvoice/formats";
import { ArveError } from "@/lib/core/errors";
import { type Context, SYSTEM } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { defineJob, jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import type { Storage } from "@/lib/platform/storage/storage";
import { type IssuedRow, loadInvoice, loadIssued } from "./invoice-row";
import type { ArchiveRecord } from "./schemas";

const ARCHIVE_INVOICE_JOB = jobType("archive-invoice", z.object({ invoiceId: z.string() }));

export function enqueueArchiving(
  tx: Queryable,
  owner: { organizationId: string },
  invoiceId: string,
): Promise<void> {
  return enqueueJob(tx, owner, { type: ARCHIVE_INVOICE_JOB, payload: { invoiceId }, subjectId: invoiceId });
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

/** Renders and stores an issued invoice, unless that is done. If two run at once, the first write wins. */
export async function archiveInvoice(
  context: Context,
  id: string,
  format: ArchivedFormat = "pdf",
): Promise<ArchivedFileRow> {
  const [known] = await context.transaction((tx) => findArchiveRecords(tx, context, id, format));
  if (known) return known;

  const { renderer, storage } = context.services;
  const invoice = await context.transaction((tx) => loadIssued(tx, context, id));
  // The customer's XML is archived first, so a record of the PDF means that both are there.
  const wanted = invoice.snapshot.eInvoice?.format;
  if (format === "pdf" && wanted) await archiveInvoice(context, id, wanted);

  const storageKey = archiveKeyOf(invoice, format);
  const bytes = await renderer.renderIssued(context.organizationId, invoice.snapshot, format);
  await storage.putOnce(storageKey, bytes, FORMATS[format].contentType);
  // Hash what the store gives back, since another writer's file may have won.
  const stored = await storage.get(storageKey);
  if (!stored) throw new Error(`The store lost ${storageKey} as soon as it was written.`);
  const file = { sha256: sha256(stored.bytes), size: stored.bytes.length, encryption: stored.encryption };

  return context.transaction(async (tx) => {
    const [recorded] = await tx
      .insert(archivedFiles)
      .values({ invoiceId: id, format, organizationId: context.organizationId, storageKey, ...file })
      .onConflictDoNothing()
      .returning();
    if (!recorded) return onlyRow(await findArchiveRecords(tx, context, id, format));
    // Only the PDF gets an audit event, since an XML file may first be asked for years later.
    if (format === "pdf") {
      const event = { action: "invoice.archived", subjectId: id, details: { sha256: file.sha256 } } as const;
      await recordEvent(tx, { ...context, actor: SYSTEM }, event);
    }
    return recorded;
  });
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

/**
 * Archives the file first if need be, so that later releases give the same bytes even if they render
 * differently.
 */
export async function readArchivedFile(
  context: Context,
  id: string,
  format: ArchivedFormat,
): Promise<Buffer> {
  return readRecordedFile(context.services.storage, await archiveInvoice(context, id, format));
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
