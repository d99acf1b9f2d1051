import { eq } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type OrganizationRow, organizations } from "@/db/schema/organizations";
import { dateIn } from "@/lib/core/calendar";
import type { Context } from "@/lib/platform/context";

/** With `lock`, changing the settings and numbering invoices wait until this transaction ends. */
export async function loadOrganization(
  tx: Queryable,
  { organizationId }: Context,
  { lock = false }: { lock?: boolean } = {},
): Promise<OrganizationRow> {
  const query = tx.select().from(organizations).where(eq(organizations.id, organizationId));
  // This kind of lock lets rows that refer to the organization be written meanwhile.
  return onlyRow(await (lock ? query.for("no key update") : query));
}

export function todayOf(organization: OrganizationRow, context: Context): string {
  return dateIn(organization.timeZone, context.services.now());
}
