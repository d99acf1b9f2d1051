import { integer, json, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

export const idempotencyKeys = pgTable(
  "idempotency_keys",
  {
    organizationId: owningOrganization(),
    key: text().notNull(),
    requestHash: text().notNull(),
    response: json().notNull(),
    createdAt: instantOfInsert(),
  },
  (table) => [primaryKey({ columns: [table.organizationId, table.key] }), isolatedBy(table.organizationId)],
);

/** In Postgres and not in memory, so that a limit holds across restarts and instances. */
export const rateLimits = pgTable("rate_limits", {
  key: text().primaryKey(),
  count: integer().notNull(),
  resetsAt: instant().notNull(),
}).enableRLS();
