import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { users } from "@/db/schema/accounts";
import type { Services } from "@/lib/platform/services";
import { requireCurrentPassword } from "./passwords";
import { hashPassword } from "./password-hash";
import type { PasswordChange } from "./schemas";
import { endOtherSessionsAndLinks, type SignedIn } from "./sessions";

/** Also closes every other way into the account that was open. */
export async function replacePassword(
  tx: Queryable,
  userId: string,
  passwordHash: string,
  keptSessionId?: string,
): Promise<void> {
  await tx.update(users).set({ passwordHash }).where(eq(users.id, userId));
  await endOtherSessionsAndLinks(tx, userId, keptSessionId);
}

export async function changePassword(
  services: Services,
  { user, sessionId }: SignedIn,
  { currentPassword, newPassword }: PasswordChange,
  clientAddress: string,
): Promise<void> {
  await requireCurrentPassword(services, user, currentPassword, clientAddress);
  const passwordHash = await hashPassword(newPassword);
  await services.db.transaction((tx) => replacePassword(tx, user.id, passwordHash, sessionId));
}
