import { and, eq, ne } from "drizzle-orm";
import { auditEvents } from "@/db/schema/audit";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { faultsIn, xmlFormatOf } from "@/lib/core/einvoice/faults";
import { ArveError } from "@/lib/core/errors";
import { filenameOf } from "@/lib/books/exports/formats/archive";
import type { StreamedFile } from "@/lib/server/http/stream-response";
import { readArchivedFile } from "@/lib/sales/invoices/archive/read-archived-file";
import { openIssuedView } from "@/lib/sales/invoices/issued-view";
import { FORMATS } from "@/lib/core/document/file";
import { writeZip, type ZipEntry } from "@/lib/platform/files/write-zip";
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
    const xmlFormat = xmlFormatOf(snapshot);
    const hasXml = faultsIn(xmlFormat, snapshot).length === 0;
    for (const format of hasXml ? (["pdf", xmlFormat] as const) : (["pdf"] as const)) {
      const { extension } = FORMATS[format];
      const file = `${extension}/${filenameOf(document, extension)}`;
      try {
        const bytes = await readArchivedFile(context, id, format);
        yield { name: file, content: [bytes], incompressible: format === "pdf" };
      } catch (error) {
        if (!(error instanceof ArveError) || error.retryable) throw error;
        missing.push({ invoiceId: id, file, cause: error.message });
      }
    }
  }
}

/** Archiving changes no books, and the download itself may cause it. */
function countChanges(context: Context): Promise<number> {
  const isChange = and(
    eq(auditEvents.organizationId, context.organizationId),
    ne(auditEvents.action, "invoice.archived"),
  );
  return context.transaction(async (tx) => tx.$count(auditEvents, isChange));
}

async function* entries(context: Context, madeAt: Date): AsyncGenerator<ZipEntry> {
  const changesBefore = await countChanges(context);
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
  const { organizationId } = context;
  const changedMeanwhile = (await countChanges(context)) !== changesBefore;
  const manifest = { formatVersion: 1, organizationId, madeAt, changedMeanwhile, tables, missingFiles };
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
