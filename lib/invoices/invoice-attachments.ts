import type { Context } from "@/lib/context";
import type { DocumentFile } from "@/lib/document/file";
import { originalFormatsOf } from "./archive/archive-invoice";
import { readArchivedFile } from "./archive/read-archived-file";
import { loadIssued } from "./load-invoice";
import { asFile } from "./render-document";

/** What an invoice's email carries. Always the same bytes. */
export async function invoiceAttachments(context: Context, id: string): Promise<DocumentFile[]> {
  const invoice = await context.transaction((tx) => loadIssued(tx, context, id));
  return Promise.all(
    originalFormatsOf(invoice).map(async (format) =>
      asFile(await readArchivedFile(context, id, format), invoice.number, format),
    ),
  );
}
