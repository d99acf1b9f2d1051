import { index, pgTable, text } from "drizzle-orm/pg-core";
import { KEY_ACCESSES } from "@/lib/core/roles";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

export const apiKeys = pgTable(
  "api_keys",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    name: text().notNull(),
    access: text({ enum: KEY_ACCESSES }).notNull(),
    keyHash: text().notNull(),
    lastFour: text().notNull(),
    createdAt: instantOfInsert(),
    lastUsedAt: instant(),
    revokedAt: instant(),
  },
  (table) => [index().on(table.organizationId), isolatedBy(table.organizationId)],
);

export type ApiKeyRow = typeof apiKeys.$inferSelect;
