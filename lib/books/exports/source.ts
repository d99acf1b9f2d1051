import type { OrganizationRow } from "@/db/schema/organizations";
import { decimal, round } from "@/lib/core/document/decimal";
import type { Invoice } from "@/lib/core/document/invoice";
import { Money, signed } from "@/lib/core/document/money";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { ArveError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import type { StreamedFile } from "@/lib/platform/files/stream";
import { writeZip } from "@/lib/platform/files/write-zip";
import type { IssuedView } from "@/lib/sales/invoices/issued-view";
import { type AccountingSystem, type ExportQuery, type Mapping, SYSTEM_NAMES } from "./schemas";

/** All that a format is written from. */
export interface ExportSource {
  context: Context;
  organization: OrganizationRow;
  query: ExportQuery;
  mapping: Mapping;
  view: IssuedView;
  /** The name of the download, without its extension. */
  stem: string;
}

export type ExportWriter = (source: ExportSource) => StreamedFile | Promise<StreamedFile>;

export function zipOf(
  { context, stem }: ExportSource,
  entries: Parameters<typeof writeZip>[0],
): StreamedFile {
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

/** Refuses an amount with over two decimals, which none of the accounting systems can hold. */
export function inHundredths(system: AccountingSystem, invoice: Invoice, amount: string): string {
  const value = decimal(amount);
  if (round(value, 2).eq(value)) return value.toFixed(2);
  throw cannotHold(system, invoice, `${amount} ${invoice.currency} has more than two decimals`);
}

/** Writes a document's amounts as they count in the books: those of a credit note with the opposite sign. */
export function bookedIn(currency: string, { invoice }: Snapshot): (amount: string) => string {
  const money = new Money(currency);
  return (amount) => money.write(signed(invoice.type, amount));
}
