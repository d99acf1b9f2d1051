import type { Context } from "@/lib/context";
import { type DocumentFile, documentFilename } from "@/lib/document/file";
import type { XmlFormat } from "@/lib/einvoice/formats";
import { writeXml } from "@/lib/einvoice/write-xml";
import { storageKeyOf } from "./archive/archive-invoice";
import { loadIssued } from "./load-invoice";
import { FORMATS } from "./render-document";

/**
 * An issued invoice as XML, by default in its customer's format. The first file of each format is
 * kept, so that a later release with other writers still gives the same bytes.
 */
export async function getInvoiceXml(context: Context, id: string, wanted?: XmlFormat): Promise<DocumentFile> {
  const { storage } = context.services;
  const invoice = await context.transaction((tx) => loadIssued(tx, context, id));
  const format = wanted ?? invoice.snapshot.eInvoice?.format ?? "cii";
  const { contentType, extension } = FORMATS[format];
  const key = storageKeyOf(invoice, `${format}.${extension}`);

  let stored = await storage.get(key);
  if (!stored) {
    await storage.putOnce(key, writeXml(invoice.snapshot, format), contentType);
    stored = await storage.get(key);
  }
  if (!stored) throw new Error(`The store lost ${key} as soon as it was written.`);
  return { bytes: stored.bytes, contentType, filename: documentFilename(invoice.number, extension) };
}
