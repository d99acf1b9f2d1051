import { bigint, boolean, date, foreignKey, index, integer, json, pgTable, text } from "drizzle-orm/pg-core";
import { FREQUENCIES, REPORT_KINDS } from "@/lib/core/enums";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { customers } from "./customers";
import { owningOrganization } from "./organizations";

/** Recorded before it is written, so that the clean-up also finds what a crash leaves behind. */
export const reportFiles = pgTable(
  "report_files",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    /**
     * A hash of the data that the report was made from. It, `size` and `pages` are set once the file is
     * complete.
     */
    fingerprint: text(),
    size: bigint({ mode: "number" }),
    pages: integer(),
    keptUntil: instant().notNull(),
    /** Set on a temporary file: the id of the report that it is being used to make. */
    scratchOf: text(),
  },
  (table) => [
    index().on(table.organizationId, table.fingerprint),
    index().on(table.keptUntil),
    isolatedBy(table.organizationId),
  ],
);

export type ReportFileRow = typeof reportFiles.$inferSelect;

/** A request for a report. Identical ones over unchanged data share a file. */
export const reports = pgTable(
  "reports",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    kind: text({ enum: REPORT_KINDS }).notNull(),
    from: date(),
    to: date().notNull(),
    customerId: text(),
    invoiceIds: json().$type<string[]>(),
    requestedBy: text().notNull(),
    recipients: json().$type<string[]>().notNull(),
    isScheduled: boolean().notNull().default(false),
    status: text({ enum: ["queued", "running", "ready", "failed"] })
      .notNull()
      .default("queued"),
    progress: integer().notNull().default(0),
    cause: text(),
    /** The working file that says how far a large report has come. */
    checkpointId: text(),
    /** A ready report with no file has expired. */
    fileId: text().references(() => reportFiles.id, { onDelete: "set null" }),
    reused: boolean().notNull().default(false),
    announcedAt: instant(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    index().on(table.organizationId, table.id),
    index().on(table.fileId),
    foreignKey({
      name: "reports_customer_fk",
      columns: [table.organizationId, table.customerId],
      foreignColumns: [customers.organizationId, customers.id],
    }),
    isolatedBy(table.organizationId),
  ],
);

export type ReportRow = typeof reports.$inferSelect;

export const reportSchedules = pgTable(
  "report_schedules",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    kind: text({ enum: REPORT_KINDS }).notNull(),
    customerId: text(),
    frequency: text({ enum: FREQUENCIES }).notNull(),
    recipients: json().$type<string[]>().notNull(),
    /** The day after the first period that has no report yet. */
    nextRunOn: date().notNull(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    index().on(table.organizationId, table.id),
    index().on(table.nextRunOn),
    foreignKey({
      name: "report_schedules_customer_fk",
      columns: [table.organizationId, table.customerId],
      foreignColumns: [customers.organizationId, customers.id],
    }),
    isolatedBy(table.organizationId),
  ],
);

export type ScheduleRow = typeof reportSchedules.$inferSelect;
