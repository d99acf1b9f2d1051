import type { Context } from "@/lib/context";
import type { DocumentFile } from "@/lib/document/file";
import { getInvoicePdf } from "./get-invoice-pdf";
import { getInvoiceXml } from "./get-invoice-xml";
import { loadIssued } from "./load-invoice";

/** The archived PDF, and the XML that the customer wanted on the day of issue. Always the same bytes. */
export async function invoiceAttachments(context: Context, id: string): Promise<DocumentFile[]> {
  const { snapshot } = await context.transaction((tx) => loadIssued(tx, context, id));
  const format = snapshot.eInvoice?.format;
  const pdf = await getInvoicePdf(context, id);
  return format ? [pdf, await getInvoiceXml(context, id, format)] : [pdf];
}
