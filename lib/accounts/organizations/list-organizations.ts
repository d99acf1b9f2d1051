import { and, eq, type SQL, sql } from "drizzle-orm";
import { organizations } from "@/db/schema/organizations";
import { notFound } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import type { OrganizationStatus } from "./schemas";
import { stateColumns, organizationStatusOf } from "./status";

/** An organization as the operator sees it. */
export interface ListedOrganization {
  id: string;
  name: string;
  country: string;
  status: OrganizationStatus;
  /** Their email addresses. */
  owners: string[];
  issuedDocuments: number;
  isDemo: boolean;
  createdAt: Date;
  suspendedAt: Date | null;
  suspensionReason: string | null;
  closedAt: Date | null;
}

export interface OrganizationFilter {
  id?: string;
  status?: OrganizationStatus;
  /** Part of the name, or of a member's address. */
  search?: string;
}

function whereMentions(search: string): SQL {
  return sql`(strpos(lower(${organizations.seller} ->> 'name'), lower(${search})) > 0 or exists (
    select from memberships join users on users.id = user_id
    where organization_id = organizations.id and strpos(email, lower(${search})) > 0))`;
}

/** Oldest first. */
export async function listOrganizations(
  { db }: Services,
  { id, status, search }: OrganizationFilter,
): Promise<ListedOrganization[]> {
  const rows = await db
    .select({
      id: organizations.id,
      seller: organizations.seller,
      owners: sql<string[]>`array(
        select email from memberships join users on users.id = user_id
        where organization_id = organizations.id and role = 'owner' order by email)`,
      issuedDocuments: sql`(
        select count(*) from invoices where organization_id = organizations.id and status = 'issued')`.mapWith(
        Number,
      ),
      isDemo: organizations.isDemo,
      createdAt: organizations.createdAt,
      ...stateColumns,
    })
    .from(organizations)
    .where(
      and(
        id === undefined ? undefined : eq(organizations.id, id),
        search ? whereMentions(search) : undefined,
      ),
    )
    .orderBy(organizations.id);
  return rows
    .map(({ seller, ...row }) => ({
      ...row,
      name: seller.name,
      country: seller.address.country,
      status: organizationStatusOf(row),
    }))
    .filter((organization) => !status || organization.status === status);
}

export async function findOrganization(services: Services, id: string): Promise<ListedOrganization> {
  const [found] = await listOrganizations(services, { id });
  if (!found) throw notFound("organization");
  return found;
}
