import { z } from "zod";
import { onlyRow } from "@/db/client";
import { users } from "@/db/schema/accounts";
import { createApiKey } from "@/lib/api-keys/create-api-key";
import { accountEmailField } from "@/lib/auth/schemas";
import { createSignInLink } from "@/lib/auth/sign-in-links";
import { contextFor, SYSTEM, within } from "@/lib/context";
import { countryField } from "@/lib/document/fields";
import { partySchema } from "@/lib/document/party";
import { newId } from "@/lib/ids";
import type { Services } from "@/lib/services";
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
    const organizationId = await createOrganization(tx, { name, country, owner });
    const context = within(contextFor(services, organizationId, SYSTEM), tx);
    const { key } = await createApiKey(context, { name: "Made with the organization" });
    const signInUrl = await createSignInLink(tx, services, { userId: owner.id, organizationId });
    return { organizationId, apiKey: key, signInUrl };
  });
}
