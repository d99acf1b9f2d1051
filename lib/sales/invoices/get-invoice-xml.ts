import type { Context } from "@/lib/platform/context";
import { asFile, type DocumentFile } from "@/lib/core/document/file";
import { xmlFormatOf } from "@/lib/core/einvoice/faults";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import { readArchivedFile } from "./archive/read-archived-file";
import { loadIssued } from "./load-invoice";

/** An issued invoice as XML, by default in its customer's format. */
export async function getInvoiceXml(context: Context, id: string, wanted?: XmlFormat): Promise<DocumentFile> {
  const { snapshot, number } = await context.transaction((tx) => loadIssued(tx, context, id));
  const format = wanted ?? xmlFormatOf(snapshot);
  return asFile(await readArchivedFile(context, id, format), number, format);
}
