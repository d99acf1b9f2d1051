import { z } from "zod";
import { onlyRow, type Queryable } from "@/db/client";
import { memberships, users } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { createApiKey } from "@/lib/accounts/api-keys/api-keys";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { createAccountLink, urlOfLink } from "@/lib/accounts/auth/account-links";
import { accountEmailField } from "@/lib/accounts/auth/schemas";
import { claimAccount } from "@/lib/accounts/auth/verification";
import { likelyTimeZone } from "@/lib/core/calendar";
import { nationalCurrency } from "@/lib/core/document/currency";
import { countryField } from "@/lib/core/document/fields";
import { DEFAULT_CREDIT_NOTE_PATTERN, DEFAULT_PATTERN } from "@/lib/core/document/number-pattern";
import { partySchema } from "@/lib/core/document/party";
import { newId } from "@/lib/core/ids";
import { contextFor, SYSTEM, within } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";

interface CreateOrganizationOptions {
  name: string;
  country: string;
  timeZone?: string;
  owner: { id: string; name: string };
}

/** Takes the transaction that also makes or finds the owner, and returns the new id. */
export async function createOrganization(
  tx: Queryable,
  { name, country, timeZone, owner }: CreateOrganizationOptions,
): Promise<string> {
  const organizationId = newId("org");
  await tx.insert(organizations).values({
    id: organizationId,
    seller: { name, address: { lines: [], country } },
    locale: "en",
    currency: nationalCurrency(country),
    timeZone: timeZone ?? likelyTimeZone(country),
    paymentTermDays: 14,
    numberPattern: DEFAULT_PATTERN,
    creditNotePattern: DEFAULT_CREDIT_NOTE_PATTERN,
    resetYearly: true,
  });
  await tx.insert(memberships).values({ organizationId, userId: owner.id, role: "owner" });
  await recordEvent(
    tx,
    { organizationId, actor: { type: "user", id: owner.id, name: owner.name } },
    { action: "organization.created", subjectId: organizationId },
  );
  return organizationId;
}

export const provisionSchema = z.object({
  name: partySchema.shape.name,
  email: accountEmailField,
  country: countryField,
});

export interface Provisioned {
  organizationId: string;
  apiKey: string;
  signInUrl: string;
}

/**
 * For the operator: creates an organization with its owner, an API key and a sign-in link. An existing account
 * with this address becomes the owner.
 */
export function provisionOrganization(
  services: Services,
  { name, email, country }: z.output<typeof provisionSchema>,
): Promise<Provisioned> {
  return services.db.transaction(async (tx) => {
    const owner = onlyRow(
      await tx
        .insert(users)
        .values({ id: newId("usr"), email, name: email })
        .onConflictDoUpdate({ target: users.email, set: { email } })
        .returning(),
    );
    // The operator vouches for the address.
    await claimAccount(tx, services, owner.id);
    const organizationId = await createOrganization(tx, { name, country, owner });
    const context = within(contextFor(services, organizationId, SYSTEM), tx);
    const { key } = await createApiKey(context, { name: "Made with the organization", access: "read-write" });
    const link = await createAccountLink(tx, services, {
      purpose: "sign-in",
      userId: owner.id,
      activeOrganizationId: organizationId,
      lifeHours: 24,
    });
    return { organizationId, apiKey: key, signInUrl: urlOfLink(services, link) };
  });
}
