import type { OrganizationRow } from "@/db/schema/organizations";
import type { Context } from "@/lib/platform/context";
import { decimal, round } from "@/lib/core/document/decimal";
import type { Invoice } from "@/lib/core/document/invoice";
import { ArveError } from "@/lib/core/errors";
import type { StreamedFile } from "@/lib/server/http/stream-response";
import type { IssuedView } from "@/lib/sales/invoices/issued-view";
import { writeZip } from "@/lib/platform/files/write-zip";
import { type AccountingSystem, type ExportQuery, type Mapping, SYSTEM_NAMES } from "./schemas";

/** All that a format is written from. */
export interface Source {
  context: Context;
  organization: OrganizationRow;
  query: ExportQuery;
  mapping: Mapping;
  view: IssuedView;
  /** The name of the download, without its extension. */
  stem: string;
}

export type Writer = (source: Source) => StreamedFile | Promise<StreamedFile>;

export function zipOf({ context, stem }: Source, entries: Parameters<typeof writeZip>[0]): StreamedFile {
  return {
    content: writeZip(entries, context.services.now()),
    contentType: "application/zip",
    filename: `${stem}.zip`,
  };
}

export function cannotHold(system: AccountingSystem, { number }: Invoice, reason: string): ArveError {
  const message = `${SYSTEM_NAMES[system]} cannot hold ${number}: ${reason}. Export its day in another format.`;
  return new ArveError("validation_failed", message, { fields: [{ path: "format", message }] });
}

/** Each of the systems keeps amounts to two decimals. */
export function inHundredths(system: AccountingSystem, invoice: Invoice, amount: string): string {
  const value = decimal(amount);
  if (round(value, 2).eq(value)) return value.toFixed(2);
  throw cannotHold(system, invoice, `${amount} ${invoice.currency} has more than two decimals`);
}
