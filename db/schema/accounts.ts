import { sql } from "drizzle-orm";
import { boolean, index, integer, pgPolicy, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { LinkPurpose } from "@/lib/core/enums";
import { KEY_ACCESSES, ROLES } from "@/lib/core/roles";
import { instant, instantOfInsert, isolatedBy, tenantRole } from "./columns";
import { organizations, owningOrganization } from "./organizations";

export const users = pgTable(
  "users",
  {
    id: text().primaryKey(),
    /** Always in lower case. */
    email: text().notNull().unique(),
    name: text().notNull(),
    /** Null for someone who has only ever signed in by link. */
    passwordHash: text(),
    emailVerifiedAt: instant(),
    /** The account came from an invitation link that was shown to the inviter, who may have used it themselves. */
    madeFromPassedLink: boolean().notNull().default(false),
    /** Set once a code has proved that their app holds the secret in `second_factors`. */
    hasSecondFactor: boolean().notNull().default(false),
    createdAt: instantOfInsert(),
  },
  () => [
    // The organization sees its own members, and its grant leaves out their password hashes.
    pgPolicy("own_members", {
      to: tenantRole,
      for: "select",
      using: sql`id in (select user_id from memberships)`,
    }),
  ],
);

const owningUser = () =>
  text()
    .notNull()
    .references(() => users.id);

export const memberships = pgTable(
  "memberships",
  {
    organizationId: owningOrganization(),
    userId: owningUser(),
    role: text({ enum: ROLES }).notNull(),
    createdAt: instantOfInsert(),
    /** Signing in opens the organization that was switched to last. */
    openedAt: instantOfInsert(),
  },
  (table) => [
    primaryKey({ columns: [table.organizationId, table.userId] }),
    index().on(table.userId),
    isolatedBy(table.organizationId),
  ],
);

/** The cookie holds only the id of one of these, so deleting the row signs its holder out at once. */
export const sessions = pgTable(
  "sessions",
  {
    id: text().primaryKey(),
    userId: owningUser(),
    activeOrganizationId: text().references(() => organizations.id),
    passedSecondFactor: boolean().notNull().default(false),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.userId)],
).enableRLS();

export const accountLinks = pgTable("account_links", {
  id: text().primaryKey(),
  purpose: text().$type<LinkPurpose>().notNull(),
  tokenHash: text().notNull().unique(),
  userId: owningUser(),
  /** The organization that signing in opens. */
  activeOrganizationId: text().references(() => organizations.id),
  expiresAt: instant().notNull(),
}).enableRLS();

/** No organization may read this, so it is in no data download. */
export const secondFactors = pgTable("second_factors", {
  userId: owningUser().primaryKey(),
  encryptedSecret: text().notNull(),
  /** The 30-second step of the last code that was accepted. Only a later one is accepted next. */
  lastUsedStep: integer().notNull().default(0),
  /** Only the codes that are still unused. */
  recoveryCodeHashes: text().array().notNull().default([]),
}).enableRLS();

export type SecondFactorRow = typeof secondFactors.$inferSelect;
export type AccountLinkRow = typeof accountLinks.$inferSelect;

export const invitations = pgTable(
  "invitations",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    /** Always in lower case. */
    email: text().notNull(),
    role: text({ enum: ROLES }).notNull(),
    tokenHash: text().notNull().unique(),
    /** If false, the inviter was shown the link, so using it does not prove that the address is the user's. */
    mailed: boolean().notNull(),
    inviterId: text().notNull(),
    inviterName: text().notNull(),
    createdAt: instant().notNull(),
    expiresAt: instant().notNull(),
    /** When it was accepted, revoked or replaced. */
    closedAt: instant(),
  },
  (table) => [index().on(table.organizationId, table.createdAt), isolatedBy(table.organizationId)],
);

export type InvitationRow = typeof invitations.$inferSelect;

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
