import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import type { Context } from "@/lib/platform/context";
import type { StreamedFile } from "@/lib/platform/files/stream";
import { writeZip } from "@/lib/platform/files/write-zip";
import { type IssuedDocument, openIssuedView } from "@/lib/sales/invoices/issued-view";
import { loadIssued } from "@/lib/sales/invoices/invoice-row";
import { archiveEntries, writeArchive } from "./formats/archive";
import { writeDatev } from "./formats/datev";
import { writeJson } from "./formats/json";
import { writeNetvisor } from "./formats/netvisor";
import { writeQuickBooks } from "./formats/quickbooks";
import { writeCsv, writeXlsx } from "./formats/spreadsheet";
import { writeXero } from "./formats/xero";
import { loadMapping } from "./mapping";
import type { ExportFormat, ExportQuery } from "./schemas";
import type { ExportWriter } from "./source";

const WRITERS: Record<ExportFormat, ExportWriter> = {
  csv: writeCsv,
  xlsx: writeXlsx,
  json: writeJson,
  datev: writeDatev,
  xero: writeXero,
  quickbooks: writeQuickBooks,
  netvisor: writeNetvisor,
  zip: writeArchive,
};

/** The issued documents of a period. The file is made as it is read, and holds no connection in between. */
export async function exportAccounting(context: Context, query: ExportQuery): Promise<StreamedFile> {
  const settings = await context.transaction(async (tx) => ({
    organization: await loadOrganization(tx, context),
    mapping: await loadMapping(tx, context),
  }));
  const { format, from, to } = query;
  const stem = [format === "zip" ? "archive" : "sales", format in settings.mapping && format, from, to]
    .filter(Boolean)
    .join("_");
  return WRITERS[format]({ context, ...settings, query, view: await openIssuedView(context), stem });
}

/** The chosen documents, in the same zip format as a period's export. */
export async function exportSelection(context: Context, invoiceIds: string[]): Promise<StreamedFile> {
  // Checked before streaming begins, so that a draft or an unknown id gets an error response, not a broken
  // download.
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
