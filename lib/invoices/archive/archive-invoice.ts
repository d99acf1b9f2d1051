import { and, eq } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type ArchivedFileRow, archivedFiles } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/audit/record-event";
import { type Context, SYSTEM } from "@/lib/context";
import { sha256 } from "@/lib/crypto";
import { type IssuedRow, loadIssued } from "../load-invoice";

export function findArchiveRecord(
  tx: Queryable,
  context: Context,
  invoiceId: string,
): Promise<ArchivedFileRow[]> {
  return tx
    .select()
    .from(archivedFiles)
    .where(
      and(eq(archivedFiles.organizationId, context.organizationId), eq(archivedFiles.invoiceId, invoiceId)),
    );
}

/** The instant is part of the key, so a draft that a restored backup brings back cannot inherit an old file. */
export function storageKeyOf({ organizationId, id, issuedAt }: IssuedRow, extension = "pdf"): string {
  return `invoices/${organizationId}/${id}-${issuedAt.getTime()}.${extension}`;
}

/** Renders and stores an issued invoice unless that is done. It may race with itself: the first write wins. */
export async function archiveInvoice(context: Context, id: string): Promise<ArchivedFileRow> {
  const [known] = await context.transaction((tx) => findArchiveRecord(tx, context, id));
  if (known) return known;

  const { renderer, storage } = context.services;
  const invoice = await context.transaction((tx) => loadIssued(tx, context, id));
  const storageKey = storageKeyOf(invoice);
  await storage.putOnce(storageKey, await renderer.renderInvoice(invoice.snapshot), "application/pdf");
  // What is recorded is what the store gives back, whoever wrote it.
  const stored = await storage.get(storageKey);
  if (!stored) throw new Error(`The store lost ${storageKey} as soon as it was written.`);
  const file = { sha256: sha256(stored.bytes), size: stored.bytes.length, encryption: stored.encryption };

  return context.transaction(async (tx) => {
    const [recorded] = await tx
      .insert(archivedFiles)
      .values({ invoiceId: id, organizationId: context.organizationId, storageKey, ...file })
      .onConflictDoNothing()
      .returning();
    if (!recorded) return onlyRow(await findArchiveRecord(tx, context, id));
    const event = { action: "invoice.archived", subjectId: id, details: { sha256: file.sha256 } } as const;
    await recordEvent(tx, { ...context, actor: SYSTEM }, event);
    return recorded;
  });
}
