import { eq } from "drizzle-orm";
import { memberships } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { openOrganization, type SignedIn } from "@/lib/accounts/auth/sessions";
import { ArveError } from "@/lib/core/errors";
import { createOrganization } from "@/lib/accounts/organizations/create-organization";
import { consumeRateLimit } from "@/lib/platform/rate-limit";
import type { Services } from "@/lib/platform/services";
import type { NewOrganization, OwnOrganization } from "./schemas";

export async function listOwnOrganizations({ db }: Services, { user }: SignedIn): Promise<OwnOrganization[]> {
  const rows = await db
    .select({ id: organizations.id, company: organizations.seller, role: memberships.role })
    .from(memberships)
    .innerJoin(organizations, eq(organizations.id, memberships.organizationId))
    .where(eq(memberships.userId, user.id));
  return rows
    .map(({ id, company, role }) => ({ id, name: company.name, role }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

/** Where sign-up is not open, only someone who owns an organization may create another. */
export function mayAddOrganization({ settings }: Services, own: OwnOrganization[]): boolean {
  return settings.signUp === "open" || own.some(({ role }) => role === "owner");
}

/** Makes another organization for someone who has an account, and opens it. */
export async function addOrganization(
  services: Services,
  session: SignedIn,
  { companyName: name, country, timeZone }: NewOrganization,
): Promise<void> {
  if (!mayAddOrganization(services, await listOwnOrganizations(services, session)))
    throw new ArveError("forbidden", "On this server, only an owner can make another organization.");
  const owner = session.user;
  await consumeRateLimit(services, {
    what: "new organizations",
    subject: owner.id,
    allowed: 20,
    windowSeconds: 86_400,
  });
  await services.db.transaction(async (tx) => {
    await openOrganization(tx, session, await createOrganization(tx, { name, country, timeZone, owner }));
  });
}
