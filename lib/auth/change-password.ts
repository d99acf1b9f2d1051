import { and, eq, ne } from "drizzle-orm";
import { sessions, signInLinks, users } from "@/db/schema/accounts";
import { fieldError } from "@/lib/errors";
import type { Services } from "@/lib/services";
import { checkPassword } from "./check-password";
import { hashPassword } from "./password-hash";
import type { PasswordChange } from "./schemas";
import type { SignedIn } from "./sessions";

/** Sets a password, and closes every other way into the account that was open. */
export async function changePassword(
  services: Services,
  { user, sessionId }: SignedIn,
  { currentPassword, newPassword }: PasswordChange,
  clientAddress: string,
): Promise<void> {
  const current = { email: user.email, password: currentPassword };
  if (user.hasPassword && !(await checkPassword(services, current, clientAddress))) {
    throw fieldError("currentPassword", "This is not your current password.");
  }
  const passwordHash = await hashPassword(newPassword);
  await services.db.transaction(async (tx) => {
    await tx.update(users).set({ passwordHash }).where(eq(users.id, user.id));
    await tx.delete(sessions).where(and(eq(sessions.userId, user.id), ne(sessions.id, sessionId)));
    await tx.delete(signInLinks).where(eq(signInLinks.userId, user.id));
  });
}
