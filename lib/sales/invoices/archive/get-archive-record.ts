import type { Context } from "@/lib/platform/context";
import { loadInvoice } from "../load-invoice";
import type { ArchiveRecord } from "../schemas";
import { findArchiveRecords } from "../archive-invoice";

/** The PDF's. Null for a draft, and in the moment between issuing and archiving. */
export function getArchiveRecord(context: Context, id: string): Promise<ArchiveRecord | null> {
  return context.transaction(async (tx) => {
    await loadInvoice(tx, context, id);
    const [record] = await findArchiveRecords(tx, context, id, "pdf");
    if (!record) return null;
    const { sha256, size, encryption, archivedAt } = record;
    return { sha256, size, encryption, archivedAt: archivedAt.toISOString() };
  });
}
