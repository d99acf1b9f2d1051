import { index, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant, instantOfInsert, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

export const users = pgTable("users", {
  id: text().primaryKey(),
  /** Always in lower case. */
  email: text().notNull().unique(),
  name: text().notNull(),
  /** Null for someone who has only ever signed in by link. */
  passwordHash: text(),
  createdAt: instantOfInsert(),
});

const owningUser = () =>
  text()
    .notNull()
    .references(() => users.id);

export const memberships = pgTable(
  "memberships",
  {
    organizationId: owningOrganization(),
    userId: owningUser(),
    role: text({ enum: ["owner"] }).notNull(),
    createdAt: instantOfInsert(),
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
    activeOrganizationId: owningOrganization(),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.userId)],
);

export const signInLinks = pgTable("sign_in_links", {
  tokenHash: text().primaryKey(),
  userId: owningUser(),
  activeOrganizationId: owningOrganization(),
  expiresAt: instant().notNull(),
});
