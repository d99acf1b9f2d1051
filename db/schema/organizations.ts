import { boolean, integer, json, pgTable, text } from "drizzle-orm/pg-core";
import { type Branding, PLAIN_BRANDING } from "@/lib/core/document/branding";
import type { Party, PaymentDetails } from "@/lib/core/document/party";
import { instant, instantOfInsert, isolatedBy } from "./columns";

export const organizations = pgTable(
  "organizations",
  {
    id: text().primaryKey(),
    seller: json().$type<Party>().notNull(),
    payment: json().$type<PaymentDetails>(),
    creditorReferences: boolean().notNull().default(true),
    branding: json().$type<Branding>().notNull().default(PLAIN_BRANDING),
    locale: text().notNull(),
    currency: text().notNull(),
    timeZone: text().notNull(),
    paymentTermDays: integer(),
    reminderDays: integer().array().notNull().default([]),
    requiresSecondFactor: boolean().notNull().default(false),
    isDemo: boolean().notNull().default(false),
    numberPattern: text().notNull(),
    creditNotePattern: text().notNull(),
    resetYearly: boolean().notNull(),
    /** Set by the operator. The organization's members are shown the reason. */
    suspendedAt: instant(),
    suspensionReason: text(),
    /** Set by an owner. Independent of a suspension, so that ending one does not end the other. */
    closedAt: instant(),
    createdAt: instantOfInsert(),
  },
  (table) => [isolatedBy(table.id)],
);

export type OrganizationRow = typeof organizations.$inferSelect;
export type OrganizationState = Pick<OrganizationRow, "suspendedAt" | "suspensionReason" | "closedAt">;

export const owningOrganization = () =>
  text()
    .notNull()
    .references(() => organizations.id);
