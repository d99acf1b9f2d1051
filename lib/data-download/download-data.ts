import { recordEvent } from "@/lib/audit/record-event";
import type { Context } from "@/lib/context";
import { faultsIn } from "@/lib/einvoice/faults";
import { ArveError } from "@/lib/errors";
import { filenameOf } from "@/lib/exports/formats/archive";
import type { StreamedFile } from "@/lib/http/stream-response";
import { archiveInvoice } from "@/lib/invoices/archive/archive-invoice";
import { readArchivedFile } from "@/lib/invoices/archive/read-archived-file";
import { getInvoiceXml } from "@/lib/invoices/get-invoice-xml";
import { openIssuedView } from "@/lib/invoices/issued-view";
import { writeZip, type ZipEntry } from "@/lib/zip/write-zip";
import { fieldName, readableTables, tableAsJson } from "./tables";

interface MissingFile {
  invoiceId: string;
  file: string;
  cause: string;
}

/** One damaged file must not keep an owner from all the rest, so it is noted in `missing` and passed over. */
async function* documents(context: Context, missing: MissingFile[]): AsyncGenerator<ZipEntry> {
  for await (const document of (await openIssuedView(context))({})) {
    const { id, snapshot } = document;
    const file = `pdf/${filenameOf(document, "pdf")}`;
    try {
      const pdf = await readArchivedFile(context.services.storage, await archiveInvoice(context, id));
      yield { name: file, content: [pdf], incompressible: true };
    } catch (error) {
      if (!(error instanceof ArveError) || error.retryable) throw error;
      missing.push({ invoiceId: id, file, cause: error.message });
    }
    if (faultsIn(snapshot.eInvoice?.format ?? "cii", snapshot).length > 0) continue;
    yield { name: `xml/${filenameOf(document, "xml")}`, content: [(await getInvoiceXml(context, id)).bytes] };
  }
}

async function* entries(context: Context, madeAt: Date): AsyncGenerator<ZipEntry> {
  const missingFiles: MissingFile[] = [];
  // The files come first, so that the tables have a record of each.
  yield* documents(context, missingFiles);
  const tables = [];
  for (const table of await readableTables(context)) {
    const file = `data/${table.name}.json`;
    yield { name: file, content: tableAsJson(context, table) };
    const fields = Object.fromEntries(table.columns.map((column) => [fieldName(column), column.type]));
    tables.push({ file, key: table.primaryKey.map(fieldName), fields });
  }
  const manifest = { formatVersion: 1, organizationId: context.organizationId, madeAt, tables, missingFiles };
  yield { name: "manifest.json", content: [JSON.stringify(manifest, null, 2)] };
}

/** All that the organization has in Arve, as a zip that is made as it is read. */
export async function downloadData(context: Context): Promise<StreamedFile> {
  await context.transaction((tx) =>
    recordEvent(tx, context, { action: "organization.downloaded", subjectId: context.organizationId }),
  );
  const now = context.services.now();
  return {
    content: writeZip(entries(context, now), now),
    contentType: "application/zip",
    filename: `arve-data_${now.toISOString().slice(0, 10)}.zip`,
  };
}
