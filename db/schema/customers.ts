import { index, integer, json, pgTable, text, unique } from "drizzle-orm/pg-core";
import type { Party } from "@/lib/core/document/party";
import { XML_FORMATS } from "@/lib/core/einvoice/formats";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

export const customers = pgTable(
  "customers",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    party: json().$type<Party>().notNull(),
    ccEmails: text().array(),
    locale: text(),
    currency: text(),
    paymentTermDays: integer(),
    eInvoiceFormat: text({ enum: XML_FORMATS }),
    sortName: text().notNull(),
    searchText: text().notNull(),
    createdAt: instantOfInsert(),
    archivedAt: instant(),
  },
  (table) => [
    unique().on(table.organizationId, table.id),
    index().on(table.organizationId, table.sortName, table.id),
    isolatedBy(table.organizationId),
  ],
);

export type CustomerRow = typeof customers.$inferSelect;
