import { boolean, index, json, pgTable, text } from "drizzle-orm/pg-core";
import type { Attached, EmailKind, Letter } from "@/lib/emails/schemas";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

/** An organization's mail. Each instant is set once, so news of a message may come in any order. */
export const emails = pgTable(
  "emails",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    kind: text().$type<EmailKind>().notNull(),
    /** The record that it is about, on whose timeline it appears. */
    subjectId: text().notNull(),
    letter: json().$type<Letter>().notNull(),
    attached: json().$type<Attached>(),
    /** Kept in the outbox, and not handed to a provider from then on. */
    withheld: boolean().notNull(),
    /** When an attempt began whose outcome is not known. */
    uncertainSince: instant(),
    providerId: text(),
    cause: text(),
    createdAt: instantOfInsert(),
    failedAt: instant(),
    sentAt: instant(),
    deliveredAt: instant(),
    bouncedAt: instant(),
  },
  (table) => [
    index().on(table.organizationId, table.id),
    index().on(table.organizationId, table.subjectId, table.id),
    index().on(table.organizationId, table.createdAt),
    index().on(table.organizationId, table.bouncedAt),
    index().on(table.createdAt),
    isolatedBy(table.organizationId),
  ],
);

export type EmailRow = typeof emails.$inferSelect;
