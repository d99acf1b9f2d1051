import type { Context } from "@/lib/platform/context";
import { asFile, type DocumentFile } from "@/lib/core/document/file";
import { readArchivedFile } from "./archive/read-archived-file";
import { loadIssued } from "./load-invoice";

/** The archived PDF, and the XML that the customer wanted on the day of issue. Always the same bytes. */
export async function invoiceAttachments(context: Context, id: string): Promise<DocumentFile[]> {
  const { snapshot, number } = await context.transaction((tx) => loadIssued(tx, context, id));
  const wanted = snapshot.eInvoice?.format;
  const pdf = asFile(await readArchivedFile(context, id, "pdf"), number, "pdf");
  return wanted ? [pdf, asFile(await readArchivedFile(context, id, wanted), number, wanted)] : [pdf];
}
