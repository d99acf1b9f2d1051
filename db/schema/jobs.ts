import { sql } from "drizzle-orm";
import { index, integer, json, pgTable, text } from "drizzle-orm/pg-core";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { organizations } from "./organizations";

/**
 * The record of every job. An engine only carries a job to a worker, so one that loses it loses nothing.
 * queued ─▶ dispatched ─▶ running ─▶ done, or failed, or queued again for a later attempt.
 */
export const jobs = pgTable(
  "jobs",
  {
    id: text().primaryKey(),
    /** Null for the server's own schedules. */
    organizationId: text().references(() => organizations.id),
    name: text().notNull(),
    payload: json().notNull(),
    /** The record that it is about. */
    subjectId: text(),
    /** A second job with the same key is not recorded. */
    uniqueKey: text().unique(),
    state: text({ enum: ["queued", "dispatched", "running", "done", "failed", "dismissed"] })
      .notNull()
      .default("queued"),
    /** Queued, it runs from this time. Dispatched or running, it is taken for lost at this time. Otherwise, it ended then. */
    dueAt: instant().notNull().defaultNow(),
    /** The engine's name for the run that has it. */
    holder: text(),
    /** How often it was handed to the engine since a worker last took it up. */
    handovers: integer().notNull().default(0),
    failures: integer().notNull().default(0),
    cause: text(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    index("jobs_queued")
      .on(table.name, sql`coalesce(organization_id, '')`, table.dueAt)
      .where(sql`state = 'queued'`),
    index().on(table.state, table.dueAt),
    index().on(table.organizationId, table.state, table.id),
    index().on(table.subjectId),
    isolatedBy(table.organizationId),
  ],
);

export type JobRow = typeof jobs.$inferSelect;
