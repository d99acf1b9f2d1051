import { and, eq, gt, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type ArchivedFileRow, archivedFiles, invoices } from "@/db/schema/invoices";
import { ArveError, messageOf } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";
import { mayConcernOneFile } from "@/lib/platform/storage/s3-errors";
import type { Storage } from "@/lib/platform/storage/storage";
import { findArchiveRecords, readRecordedFile } from "@/lib/sales/invoices/archive-invoice";
import { loadIssued } from "@/lib/sales/invoices/invoice-row";
import type { IntegrityFault, Verification } from "./schemas";

function pdfAmong(records: ArchivedFileRow[]): ArchivedFileRow | undefined {
  return records.find(({ format }) => format === "pdf");
}

/** Checks all of one invoice's files. If the storage does not answer, this throws rather than report damage. */
async function verifyRecords(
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

const BATCH = 200;
const FILES_AT_ONCE = 8;
/** How long after issuing an invoice may still lack its file, since a job archives it. */
const GRACE_MS = 5 * 60_000;

interface InvoiceWithFiles {
  invoiceId: string;
  organizationId: string;
  number: string | null;
  issuedAt: Date | null;
  records: ArchivedFileRow[];
}

export type FileOutcome = IntegrityFault | "intact" | "waiting";

async function issuedAfter(db: Database, id: string): Promise<InvoiceWithFiles[]> {
  const { organizationId, number, issuedAt } = invoices;
  const batch = await db
    .select({ invoiceId: invoices.id, organizationId, number, issuedAt })
    .from(invoices)
    .where(and(eq(invoices.status, "issued"), gt(invoices.id, id)))
    .orderBy(invoices.id)
    .limit(BATCH);
  const ids = batch.map(({ invoiceId }) => invoiceId);
  const records = await db.select().from(archivedFiles).where(inArray(archivedFiles.invoiceId, ids));
  return batch.map((row) => ({
    ...row,
    records: records.filter(({ invoiceId }) => invoiceId === row.invoiceId),
  }));
}

async function verifyIssued(
  services: Services,
  { records, issuedAt, ...invoice }: InvoiceWithFiles,
): Promise<FileOutcome> {
  const subject = { ...invoice, number: invoice.number ?? undefined };
  try {
    const { status, message } = await verifyRecords(services.storage, records);
    if (status === "intact") return "intact";
    if (status === "damaged") return { kind: "file_damaged", ...subject, message };
    const isRecent = services.now().getTime() - Number(issuedAt) < GRACE_MS;
    return isRecent ? "waiting" : { kind: "not_archived", ...subject, message };
  } catch (error) {
    // A storage outage stops the check, but being denied one file is only that file's fault.
    if (error instanceof ArveError && error.retryable && !mayConcernOneFile(error)) throw error;
    const reason = messageOf(error instanceof ArveError ? (error.cause ?? error) : error);
    return { kind: "file_unreadable", ...subject, message: `The archived file cannot be read: ${reason}` };
  }
}

/** Every organization's issued invoices, a few at a time. */
async function* allIssued(db: Database): AsyncIterable<InvoiceWithFiles[]> {
  let last: string | undefined = "";
  while (last !== undefined) {
    const batch = await issuedAfter(db, last);
    last = batch.at(-1)?.invoiceId;
    while (batch.length > 0) yield batch.splice(0, FILES_AT_ONCE);
  }
}

/** One outcome for each issued invoice of every organization. */
export async function* verifyFiles(services: Services): AsyncIterable<FileOutcome> {
  for await (const some of allIssued(services.db)) {
    yield* await Promise.all(some.map((issued) => verifyIssued(services, issued)));
  }
}

export interface DamagedFile extends ArchivedFileRow {
  number: string | null;
  message: string;
}

/** Each archived file that is missing or lacks its recorded hash. The database need not have been migrated. */
export async function findDamagedFiles(
  db: Database,
  storage: Storage,
  signal: AbortSignal,
): Promise<DamagedFile[]> {
  const damaged: DamagedFile[] = [];
  // A first run may have been cut short before it made the tables.
  const tables = await db.$client`select from pg_class where oid = to_regclass('archived_files')`;
  if (tables.count === 0) return damaged;
  for await (const some of allIssued(db)) {
    signal.throwIfAborted();
    const checks = some.flatMap(({ number, records }) =>
      records.map(async (record) => {
        const { status, message } = await verifyRecords(storage, [record]);
        return status === "damaged" ? [{ ...record, number, message }] : [];
      }),
    );
    damaged.push(...(await Promise.all(checks)).flat());
  }
  return damaged;
}
