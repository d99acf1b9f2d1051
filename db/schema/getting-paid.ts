import {
  boolean,
  date,
  foreignKey,
  type ForeignKeyBuilder,
  index,
  json,
  type PgColumn,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import type { InvoiceContent } from "@/lib/core/document/draft";
import type { Interval, RecurringAction } from "@/lib/core/enums";
import { instantOfInsert, isolatedBy } from "./columns";
import { invoices } from "./invoices";
import { owningOrganization } from "./organizations";

function ofInvoice(
  name: string,
  table: { organizationId: PgColumn; invoiceId: PgColumn },
): ForeignKeyBuilder {
  return foreignKey({
    name,
    columns: [table.organizationId, table.invoiceId],
    foreignColumns: [invoices.organizationId, invoices.id],
  });
}

/** Revoking a link deletes its row. The token is not hashed: whoever can read it here can read the invoice too. */
export const customerLinks = pgTable(
  "customer_links",
  {
    invoiceId: text().primaryKey(),
    organizationId: owningOrganization(),
    token: text().notNull().unique(),
    createdAt: instantOfInsert(),
  },
  (table) => [ofInvoice("customer_links_invoice_fk", table), isolatedBy(table.organizationId)],
);

export const reminders = pgTable(
  "reminders",
  { invoiceId: text().notNull(), organizationId: owningOrganization(), date: date().notNull() },
  (table) => [
    primaryKey({ columns: [table.invoiceId, table.date] }),
    ofInvoice("reminders_invoice_fk", table),
    isolatedBy(table.organizationId),
  ],
);

export const recurringInvoices = pgTable(
  "recurring_invoices",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    content: json().$type<InvoiceContent>().notNull(),
    /** Stored so that a list need not calculate it. Null in a row of the first release, until it is next saved. */
    grossTotal: text(),
    interval: text().$type<Interval>().notNull(),
    action: text().$type<RecurringAction>().notNull(),
    startDate: date().notNull(),
    endDate: date(),
    /** The first period that is not billed yet. It only moves forward, in the transaction that bills one. */
    nextDate: date().notNull(),
    paused: boolean().notNull().default(false),
    createdAt: instantOfInsert(),
  },
  (table) => [
    index().on(table.organizationId, table.id),
    index().on(table.nextDate),
    isolatedBy(table.organizationId),
  ],
);

export type RecurringRow = typeof recurringInvoices.$inferSelect;
