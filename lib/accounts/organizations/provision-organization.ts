import { z } from "zod";
import { onlyRow } from "@/db/client";
import { users } from "@/db/schema/accounts";
import { createApiKey } from "@/lib/accounts/api-keys/api-keys";
import { createAccountLink, urlOfLink } from "@/lib/accounts/auth/account-links";
import { accountEmailField } from "@/lib/accounts/auth/schemas";
import { claimAccount } from "@/lib/accounts/auth/verification";
import { contextFor, SYSTEM, within } from "@/lib/platform/context";
import { countryField } from "@/lib/core/document/fields";
import { partySchema } from "@/lib/core/document/party";
import { newId } from "@/lib/core/ids";
import type { Services } from "@/lib/platform/services";
import { createOrganization } from "./create-organization";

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

/** The operator's way to make an organization. An account that has this address already becomes its owner. */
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
