import { index, json, pgTable, text } from "drizzle-orm/pg-core";
import { instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

/** A trigger refuses to change or delete one. */
export const auditEvents = pgTable(
  "audit_events",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    action: text().notNull(),
    subjectId: text().notNull(),
    actorType: text({ enum: ["user", "api_key", "system"] }).notNull(),
    actorId: text(),
    /** The name at the time, which outlives a renaming or a removal. */
    actorName: text().notNull(),
    details: json().$type<Record<string, string>>().notNull(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    index().on(table.organizationId, table.subjectId, table.id),
    index().on(table.organizationId, table.id),
    isolatedBy(table.organizationId),
  ],
);
