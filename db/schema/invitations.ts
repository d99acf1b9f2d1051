import { boolean, index, pgTable, text } from "drizzle-orm/pg-core";
import { ROLES } from "@/lib/core/roles";
import { instant, isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

export const invitations = pgTable(
  "invitations",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    /** Always in lower case. */
    email: text().notNull(),
    role: text({ enum: ROLES }).notNull(),
    tokenHash: text().notNull().unique(),
    /** Otherwise the inviter was shown the link, and having it proves nothing about the address. */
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
