import { and, eq, ne } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { accountLinks, sessions, users } from "@/db/schema/accounts";
import { fieldError } from "@/lib/errors";
import type { Services } from "@/lib/services";
import { checkPassword } from "./check-password";
import { hashPassword } from "./password-hash";
import type { PasswordChange } from "./schemas";
import type { SignedIn } from "./sessions";

/** Also closes every other way into the account that was open. */
export async function replacePassword(
  tx: Queryable,
  userId: string,
  passwordHash: string,
  keptSessionId = "",
): Promise<void> {
  await tx.delete(sessions).where(and(eq(sessions.userId, userId), ne(sessions.id, keptSessionId)));
  await tx
    .delete(accountLinks)
    .where(and(eq(accountLinks.userId, userId), ne(accountLinks.purpose, "verify-email")));
  await tx.update(users).set({ passwordHash }).where(eq(users.id, userId));
}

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
  await services.db.transaction((tx) => replacePassword(tx, user.id, passwordHash, sessionId));
}
