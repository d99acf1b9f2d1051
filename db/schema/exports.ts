import { json, pgTable } from "drizzle-orm/pg-core";
import type { Mapping } from "@/lib/books/exports/schemas";
import { isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

/** The accounts and tax codes that an organization has set. What it has not set takes a default. */
export const exportMappings = pgTable(
  "export_mappings",
  {
    organizationId: owningOrganization().primaryKey(),
    mapping: json().$type<Partial<Mapping>>().notNull(),
  },
  (table) => [isolatedBy(table.organizationId)],
);
