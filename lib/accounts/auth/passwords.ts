import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { users } from "@/db/schema/accounts";
import { ArveError, fieldError } from "@/lib/core/errors";
import { consumeRateLimit, type RateLimit, refundRateLimit } from "@/lib/platform/rate-limit";
import type { Services } from "@/lib/platform/services";
import { hashPassword, verifyPassword } from "./password-hash";
import type { PasswordChange, SignIn } from "./schemas";
import { checkSecondFactor, type CodeAttempt } from "./second-factor-codes";
import { endOtherSessionsAndLinks, type SignedIn, startSession } from "./sessions";

/** The tight limit is per client, so that one stranger's guesses cannot lock the owner out. */
function limitsOn(email: string, clientAddress: string): RateLimit[] {
  const attempts = { what: "wrong passwords", windowSeconds: 15 * 60 };
  return [
    { ...attempts, subject: `${email} from ${clientAddress}`, allowed: 10 },
    { ...attempts, subject: clientAddress, allowed: 100 },
    { ...attempts, subject: email, allowed: 100 },
  ];
}

/** The id of the user whose password this is, if it is anyone's. */
export async function checkPassword(
  services: Services,
  { email, password }: SignIn,
  clientAddress: string,
): Promise<string | undefined> {
  const limits = limitsOn(email, clientAddress);
  for (const limit of limits) await consumeRateLimit(services, limit);

  const [user] = await services.db.select().from(users).where(eq(users.email, email));
  if (!(await verifyPassword(password, user?.passwordHash, clientAddress))) return undefined;
  for (const limit of limits) await refundRateLimit(services, limit);
  return user?.id;
}

/** Returns the id of the session that it starts. A second factor is asked for only after the right password. */
export async function signInByPassword(
  services: Services,
  form: SignIn,
  attempt: CodeAttempt,
): Promise<string> {
  const userId = await checkPassword(services, form, attempt.clientAddress);
  if (!userId) throw new ArveError("unauthenticated", "The email address or the password is wrong.");
  return startSession(services, userId, {
    passedSecondFactor: await checkSecondFactor(services, userId, attempt),
  });
}

/** Guards a change against someone at an unattended screen. An account with no password is not asked for one. */
export async function requireCurrentPassword(
  services: Services,
  { email, hasPassword }: SignedIn["user"],
  password: string,
  clientAddress: string,
): Promise<void> {
  if (hasPassword && !(await checkPassword(services, { email, password }, clientAddress)))
    throw fieldError("currentPassword", "This is not your current password.");
}

/** Also ends the user's other sessions, and their unused links to sign in or reset. */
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
  const passwordHash = await hashPassword(newPassword, clientAddress);
  await services.db.transaction((tx) => replacePassword(tx, user.id, passwordHash, sessionId));
}
