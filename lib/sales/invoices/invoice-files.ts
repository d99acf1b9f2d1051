import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { asFile, type DocumentFile, type RenderFormat } from "@/lib/core/document/file";
import { xmlFormatOf } from "@/lib/core/einvoice/faults";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import type { FieldError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";
import { readArchivedFile } from "./archive-invoice";
import { completeDraft } from "./complete-draft";
import { loadInvoice, loadIssued } from "./invoice-row";

/** A draft is rendered afresh, with a watermark. An issued invoice is always the bytes in the archive. */
export async function getInvoicePdf(context: Context, id: string): Promise<DocumentFile> {
  const snapshot = await context.transaction(async (tx) => {
    const row = await loadInvoice(tx, context, id);
    if (row.status === "issued") return row.snapshot;
    return (await completeDraft(tx, context, await loadOrganization(tx, context), row)).snapshot;
  });
  const { number } = snapshot.invoice;
  const bytes =
    number === null
      ? await context.services.renderer.renderInvoice(context.organizationId, snapshot)
      : await readArchivedFile(context, id, "pdf");
  return asFile(bytes, number, "pdf");
}

/** An issued invoice as XML, by default in its customer's format. */
export async function getInvoiceXml(context: Context, id: string, wanted?: XmlFormat): Promise<DocumentFile> {
  const { snapshot, number } = await context.transaction((tx) => loadIssued(tx, context, id));
  const format = wanted ?? xmlFormatOf(snapshot);
  return asFile(await readArchivedFile(context, id, format), number, format);
}

/** The archived PDF, and the XML that the customer wanted on the day of issue. Always the same bytes. */
export async function invoiceAttachments(context: Context, id: string): Promise<DocumentFile[]> {
  const { snapshot, number } = await context.transaction((tx) => loadIssued(tx, context, id));
  const wanted = snapshot.eInvoice?.format;
  const pdf = asFile(await readArchivedFile(context, id, "pdf"), number, "pdf");
  return wanted ? [pdf, asFile(await readArchivedFile(context, id, wanted), number, wanted)] : [pdf];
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
