import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  date,
  foreignKey,
  index,
  integer,
  json,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
} from "drizzle-orm/pg-core";
import type { Draft } from "@/lib/core/document/draft";
import { DOCUMENT_TYPES } from "@/lib/core/document/invoice";
import type { Party } from "@/lib/core/document/party";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Totals } from "@/lib/core/document/totals";
import { XML_FORMATS } from "@/lib/core/einvoice/formats";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { customers } from "./customers";
import { owningOrganization } from "./organizations";

/** One unbroken run of numbers. With a yearly reset it covers one year, and without one it grows. */
export const numberSeries = pgTable(
  "number_series",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    type: text({ enum: DOCUMENT_TYPES }).notNull(),
    firstYear: integer().notNull(),
    lastYear: integer().notNull(),
    firstSequence: integer().notNull(),
    nextSequence: integer().notNull(),
    /** Set on the one series that a pattern with no year counts in, whatever the issue date. */
    yearless: boolean().notNull().default(false),
    /** Sequence numbers that were passed over, because another document already had the number that they make. */
    skipped: jsonb().$type<{ from: number; to: number }[]>().notNull().default([]),
  },
  (table) => [
    unique().on(table.organizationId, table.type, table.lastYear),
    isolatedBy(table.organizationId),
  ],
);

export type SeriesRow = typeof numberSeries.$inferSelect;

/** What a list can be sorted by. Each has an index, and none is ever null, so that a cursor can be compared. */
export const INVOICE_SORT_KEYS = {
  issued: sql`coalesce(issued_at, 'infinity')`,
  issueDate: sql`coalesce(issue_date, 'infinity')`,
  dueDate: sql`coalesce(due_date, 'infinity')`,
  customer: sql`lower(left(buyer ->> 'name', 100))`,
  total: sql`((totals ->> 'grossTotal')::numeric * case type when 'invoice' then 1 else -1 end)`,
};

/** `paymentTermDays` is not part of the document: issuing turns it into a due date. */
export type StoredDraft = Draft & { paymentTermDays?: number };

/** A trigger refuses to change or delete a row once its status is `issued`. */
export const invoices = pgTable(
  "invoices",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    customerId: text(),
    status: text({ enum: ["draft", "issued"] }).notNull(),
    createdAt: instantOfInsert(),
    /** Counts the changes to the draft. */
    version: integer().notNull().default(1),

    // A draft has only `draft`. An issued invoice has all the others in this group.
    draft: json().$type<StoredDraft>(),
    snapshot: json().$type<Snapshot>(),
    number: text(),
    seriesId: text().references(() => numberSeries.id),
    sequence: integer(),
    issuedAt: instant(),

    // Copied from the draft or the snapshot, so that a list reads neither.
    type: text({ enum: DOCUMENT_TYPES }).notNull(),
    issueDate: date(),
    dueDate: date(),
    currency: text().notNull(),
    buyer: json().$type<Party>().notNull(),
    totals: json().$type<Totals>().notNull(),
    searchText: text().notNull(),
  },
  (table) => [
    unique().on(table.organizationId, table.id),
    unique().on(table.organizationId, table.number),
    unique().on(table.seriesId, table.sequence),
    index().on(table.organizationId, table.status, table.id),
    index().on(table.organizationId, table.customerId, table.id),
    index().on(table.organizationId, table.issueDate, table.id),
    ...Object.entries(INVOICE_SORT_KEYS).map(([name, key]) =>
      index(`invoices_by_${name.toLowerCase()}`).on(table.organizationId, key, table.id),
    ),
    index("invoices_in_order_of_issue").on(
      table.organizationId,
      table.issueDate,
      table.seriesId,
      table.sequence,
    ),
    foreignKey({
      name: "invoices_customer_fk",
      columns: [table.organizationId, table.customerId],
      foreignColumns: [customers.organizationId, customers.id],
    }),
    check(
      "invoices_whole",
      sql`(status = 'draft' and draft is not null and num_nonnulls(snapshot, number, series_id, sequence, issued_at) = 0)
       or (status = 'issued' and draft is null and num_nulls(snapshot, number, series_id, sequence, issued_at, issue_date) = 0)`,
    ),
    isolatedBy(table.organizationId),
  ],
);

export type InvoiceRow = typeof invoices.$inferSelect;

/** The record of an issued invoice's PDF, or of its XML in one format. A trigger refuses to change or delete one. */
export const archivedFiles = pgTable(
  "archived_files",
  {
    invoiceId: text().notNull(),
    format: text({ enum: ["pdf", ...XML_FORMATS] }).notNull(),
    organizationId: owningOrganization(),
    storageKey: text().notNull(),
    sha256: text().notNull(),
    size: integer().notNull(),
    encryption: text().notNull(),
    archivedAt: instantOfInsert(),
  },
  (table) => [
    primaryKey({ columns: [table.invoiceId, table.format] }),
    foreignKey({
      name: "archived_files_invoice_fk",
      columns: [table.organizationId, table.invoiceId],
      foreignColumns: [invoices.organizationId, invoices.id],
    }),
    isolatedBy(table.organizationId),
  ],
);

export type ArchivedFileRow = typeof archivedFiles.$inferSelect;
export type ArchivedFormat = ArchivedFileRow["format"];
