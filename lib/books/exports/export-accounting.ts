import type { Context } from "@/lib/platform/context";
import type { StreamedFile } from "@/lib/server/http/stream-response";
import { openIssuedView } from "@/lib/sales/invoices/issued-view";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { writeArchive } from "./formats/archive";
import { writeCsv } from "./formats/csv";
import { writeDatev } from "./formats/datev";
import { writeJson } from "./formats/json";
import { writeNetvisor } from "./formats/netvisor";
import { writeQuickBooks } from "./formats/quickbooks";
import { writeXero } from "./formats/xero";
import { writeXlsx } from "@/lib/platform/files/write-xlsx";
import { loadMapping } from "./mapping";
import type { ExportFormat, ExportQuery } from "./schemas";
import type { Writer } from "./source";

const WRITERS: Record<ExportFormat, Writer> = {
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
