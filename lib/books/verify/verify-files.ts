import { and, eq, gt, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type ArchivedFileRow, archivedFiles, invoices } from "@/db/schema/invoices";
import { ArveError, messageOf } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { mayConcernOneFile } from "@/lib/platform/storage/s3-errors";
import type { Storage } from "@/lib/platform/storage/storage";
import type { Fault } from "./schemas";
import { verifyRecords } from "./verify-invoice";

const BATCH = 200;
const FILES_AT_ONCE = 8;
/** An invoice is archived a moment after it is issued, which is no fault. */
const GRACE_MS = 5 * 60_000;

interface Issued {
  invoiceId: string;
  organizationId: string;
  number: string | null;
  issuedAt: Date | null;
  records: ArchivedFileRow[];
}

export type FileOutcome = Fault | "intact" | "waiting";

async function issuedAfter(db: Database, id: string): Promise<Issued[]> {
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

async function outcomeOf(
  services: Services,
  { records, issuedAt, ...invoice }: Issued,
): Promise<FileOutcome> {
  const subject = { ...invoice, number: invoice.number ?? undefined };
  try {
    const { status, message } = await verifyRecords(services.storage, records);
    if (status === "intact") return "intact";
    if (status === "damaged") return { kind: "file_damaged", ...subject, message };
    const isRecent = services.now().getTime() - Number(issuedAt) < GRACE_MS;
    return isRecent ? "waiting" : { kind: "not_archived", ...subject, message };
  } catch (error) {
    // An outage ends the run. One file that is denied to us does not.
    if (error instanceof ArveError && error.retryable && !mayConcernOneFile(error)) throw error;
    const reason = messageOf(error instanceof ArveError ? (error.cause ?? error) : error);
    return { kind: "file_unreadable", ...subject, message: `The archived file cannot be read: ${reason}` };
  }
}

/** Every organization's issued invoices, a few at a time. */
async function* allIssued(db: Database): AsyncIterable<Issued[]> {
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
    yield* await Promise.all(some.map((issued) => outcomeOf(services, issued)));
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
