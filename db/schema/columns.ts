import { sql } from "drizzle-orm";
import { type AnyPgColumn, type PgPolicy, pgPolicy, pgRole, timestamp } from "drizzle-orm/pg-core";

/** The role that every query for an organization runs under. It cannot bypass row-level security. */
export const tenantRole = pgRole("arve_tenant").existing();

export function isolatedBy(organizationId: AnyPgColumn): PgPolicy {
  return pgPolicy("tenant_isolation", {
    to: tenantRole,
    using: sql`${organizationId} = (select current_setting('arve.organization_id', true))`,
  });
}

export const instant = () => timestamp({ withTimezone: true });
export const instantOfInsert = () => instant().notNull().defaultNow();
