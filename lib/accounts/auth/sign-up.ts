import { eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { memberships, users } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { ArveError, fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { createOrganization } from "@/lib/accounts/organizations/create-organization";
import { consumeRateLimit } from "@/lib/platform/rate-limit";
import type { Services } from "@/lib/platform/services";
import { hashPassword } from "./password-hash";
import { mailAccountLink } from "./account-links";
import type { SignUp } from "./schemas";

export async function isSignUpOpen({ settings, db }: Services, tx: Queryable = db): Promise<boolean> {
  if (settings.signUp !== "first") return settings.signUp === "open";
  const [first] = await tx
    .select({ userId: memberships.userId })
    .from(memberships)
    .innerJoin(organizations, eq(organizations.id, memberships.organizationId))
    .where(eq(organizations.isDemo, false))
    .limit(1);
  return first === undefined;
}

/** Makes an account and the organization that it owns. */
export async function signUp(services: Services, form: SignUp, clientAddress: string): Promise<void> {
  await consumeRateLimit(services, {
    what: "sign-ups",
    subject: clientAddress,
    allowed: 100,
    windowSeconds: 3600,
  });
  const { name, email, companyName, country, timeZone } = form;
  const passwordHash = await hashPassword(form.password, clientAddress);

  await services.db.transaction(async (tx) => {
    // Without the lock, two people signing up at once could both count as the first.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('arve sign-up'))`);
    if (!(await isSignUpOpen(services, tx)))
      throw new ArveError("forbidden", "Sign-up is closed on this server.");
    const [owner] = await tx
      .insert(users)
      .values({ id: newId("usr"), name, email, passwordHash })
      .onConflictDoNothing()
      .returning();
    if (!owner) throw fieldError("email", "This address already has an account. Sign in instead.");
    await createOrganization(tx, { name: companyName, country, timeZone, owner });
    if (services.mailer) await mailAccountLink(tx, services, "verify-email", owner.id);
  });
}
