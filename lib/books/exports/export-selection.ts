import type { Context } from "@/lib/platform/context";
import type { StreamedFile } from "@/lib/server/http/stream-response";
import type { IssuedDocument } from "@/lib/sales/invoices/issued-view";
import { loadIssued } from "@/lib/sales/invoices/load-invoice";
import { writeZip } from "@/lib/platform/files/write-zip";
import { archiveEntries } from "./formats/archive";

/** The same zip as a period's, of the documents that are named. */
export async function exportSelection(context: Context, invoiceIds: string[]): Promise<StreamedFile> {
  // Before a byte is sent, so that a draft or an unknown id is an answer and not a broken download.
  await context.transaction(async (tx) => {
    for (const id of invoiceIds) await loadIssued(tx, context, id);
  });
  async function* documents(): AsyncGenerator<IssuedDocument> {
    for (const id of new Set(invoiceIds))
      yield await context.transaction((tx) => loadIssued(tx, context, id));
  }
  const content = writeZip(archiveEntries(context, documents(), "comma"), context.services.now());
  return { content, contentType: "application/zip", filename: "invoices.zip" };
}
