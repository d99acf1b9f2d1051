import { users } from "@/db/schema/accounts";
import { fieldError } from "@/lib/errors";
import { newId } from "@/lib/ids";
import { createOrganization } from "@/lib/organizations/create-organization";
import { consume } from "@/lib/rate-limit";
import type { Services } from "@/lib/services";
import { hashPassword } from "./password-hash";
import type { SignUp } from "./schemas";

/** Makes an account and the organization that it owns. */
export async function signUp(services: Services, form: SignUp, clientAddress: string): Promise<void> {
  await consume(services, { what: "sign-ups", subject: clientAddress, allowed: 100, windowSeconds: 3600 });
  const { name, email, companyName, country, timeZone } = form;
  const passwordHash = await hashPassword(form.password);

  await services.db.transaction(async (tx) => {
    const [owner] = await tx
      .insert(users)
      .values({ id: newId("usr"), name, email, passwordHash })
      .onConflictDoNothing()
      .returning();
    if (!owner) throw fieldError("email", "This address already has an account. Sign in instead.");
    await createOrganization(tx, { name: companyName, country, timeZone, owner });
  });
}
