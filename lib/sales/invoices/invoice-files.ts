import type { ArchivedFormat } from "@/db/schema/invoices";
import { asFile, type DocumentFile, type RenderFormat } from "@/lib/core/document/file";
import { xmlFormatOf } from "@/lib/core/einvoice/faults";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import type { FieldError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";
import { findArchiveRecords, type InvoiceArchive, loadArchive, readFromArchive } from "./archive-invoice";
import { completeDraft, loadParties } from "./complete-draft";
import { loadInvoice } from "./invoice-row";

/** A draft is rendered afresh, with a watermark. An issued invoice is always the bytes in the archive. */
export async function getInvoicePdf(context: Context, id: string): Promise<DocumentFile> {
  const found = await context.transaction(async (tx) => {
    const row = await loadInvoice(tx, context, id);
    if (row.status === "issued") return { invoice: row, records: await findArchiveRecords(tx, context, id) };
    return completeDraft(tx, context, await loadParties(tx, context, row.customerId), row.draft);
  });
  if ("records" in found) return issuedFile(context, found, "pdf");
  return asFile(
    await context.services.renderer.renderInvoice(context.organizationId, found.snapshot),
    null,
    "pdf",
  );
}

/** An issued invoice as XML, by default in its customer's format. */
export async function getInvoiceXml(context: Context, id: string, wanted?: XmlFormat): Promise<DocumentFile> {
  const archive = await context.transaction((tx) => loadArchive(tx, context, id));
  return issuedFile(context, archive, wanted ?? xmlFormatOf(archive.invoice.snapshot));
}

/** The archived PDF, and the XML that the customer wanted on the day of issue. Always the same bytes. */
export async function invoiceAttachments(context: Context, id: string): Promise<DocumentFile[]> {
  const archive = await context.transaction((tx) => loadArchive(tx, context, id));
  const wanted = archive.invoice.snapshot.eInvoice?.format;
  const pdf = await issuedFile(context, archive, "pdf");
  return wanted ? [pdf, await issuedFile(context, archive, wanted)] : [pdf];
}

async function issuedFile(
  context: Context,
  archive: InvoiceArchive,
  format: ArchivedFormat,
): Promise<DocumentFile> {
  return asFile(await readFromArchive(context, archive, format), archive.invoice.number, format);
}

/** Turns the JSON of a whole invoice into a file, and stores nothing. Only a worker reads the JSON. */
export async function renderFile(
  { renderer, logoReader }: Pick<Services, "renderer" | "logoReader">,
  owner: string,
  json: Uint8Array,
  format: RenderFormat,
): Promise<DocumentFile & { eInvoiceFault?: FieldError }> {
  let result = await renderer.renderJson(owner, { json, format });
  while ("needsLogo" in result) {
    const logo = await logoReader.read(owner, result.needsLogo);
    result = await renderer.renderJson(owner, { json, format, logo });
  }
  return { ...asFile(result.bytes, result.number, format), eInvoiceFault: result.eInvoiceFault };
}
