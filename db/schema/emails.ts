import { boolean, index, integer, json, pgTable, text } from "drizzle-orm/pg-core";
import type { EmailKind } from "@/lib/core/enums";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

/** An email's addresses and words. */
export interface Letter {
  senderName: string;
  to: string[];
  cc: string[];
  replyTo?: string;
  locale: string;
  subject: string;
  body: string;
  link?: { label: string; url: string };
}

/** What goes with an email. It is named here, and read when the email is sent. */
export type Attached = { invoiceId: string } | { storageKey: string; filename: string; contentType: string };

/** How far an email has come, when the mail server took it for some recipients and put others off. */
export interface PartlySent {
  reached: string[];
  waiting: string[];
  /** A sentence for each recipient that was refused for good. */
  refusals: string[];
}

/**
 * An organization's mail. Each timestamp is set once per `edition`, so the provider's webhooks may come in any
 * order.
 */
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
    /** The body is Arve's own, so it may be written anew if the invoice's balance changes before it goes. */
    followsBalance: boolean().notNull().default(false),
    /** Goes up when the provider must take it for a new message, and not for a repeat. */
    edition: integer().notNull().default(0),
    /** Set when the provider took it and then could not send it. */
    heldUntil: instant(),
    partlySent: json().$type<PartlySent>(),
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
