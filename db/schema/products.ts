import { index, json, pgTable, text, unique } from "drizzle-orm/pg-core";
import type { Vat } from "@/lib/core/document/vat";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

interface ProductDetails {
  name: string;
  code?: string;
  detail?: string;
  unit: string;
  unitPrice?: string;
  currency?: string;
  priceIncludesVat: boolean;
  vat?: Vat;
}

/** A line takes a copy of a product, so no invoice refers to this table. */
export const products = pgTable(
  "products",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    details: json().$type<ProductDetails>().notNull(),
    foldedCode: text(),
    sortName: text().notNull(),
    searchText: text().notNull(),
    createdAt: instantOfInsert(),
    archivedAt: instant(),
  },
  (table) => [
    unique().on(table.organizationId, table.foldedCode),
    index().on(table.organizationId, table.sortName, table.id),
    isolatedBy(table.organizationId),
  ],
);

export type ProductRow = typeof products.$inferSelect;
