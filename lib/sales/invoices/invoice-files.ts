import type { Context } from "@/lib/platform/context";
import { asFile, type DocumentFile } from "@/lib/core/document/file";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { readArchivedFile } from "./archive/read-archived-file";
import { completeDraft } from "./complete-draft";
import { loadInvoice } from "./load-invoice";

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
