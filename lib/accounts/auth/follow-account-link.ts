import type { Services } from "@/lib/platform/services";
import { findAccountLink, redeemAccountLink } from "./account-links";
import { replacePassword } from "./passwords";
import { hashPassword } from "./password-hash";
import type { PasswordReset } from "./schemas";
import type { LinkPurpose } from "@/lib/core/enums";
import { checkSecondFactor, type CodeAttempt } from "./second-factor-codes";
import { startSession } from "./sessions";
import { claimAccount, markVerified } from "./verification";

/** Until any second factor is passed, the link changes nothing and is not used up. Returns the session's id. */
async function enterByLink(
  services: Services,
  { purpose, token }: { purpose: LinkPurpose; token: string },
  attempt: CodeAttempt | undefined,
  newPassword?: string,
): Promise<string> {
  const { userId, activeOrganizationId } = await findAccountLink(services, purpose, token);
  const passedSecondFactor = await checkSecondFactor(services, userId, attempt);
  const passwordHash = newPassword === undefined ? undefined : await hashPassword(newPassword, userId);
  await services.db.transaction(async (tx) => {
    await redeemAccountLink(tx, services, purpose, token);
    await claimAccount(tx, services, userId);
    if (passwordHash) await replacePassword(tx, userId, passwordHash);
  });
  return startSession(services, userId, { organizationId: activeOrganizationId, passedSecondFactor });
}

/** Returns the id of the session that it starts. */
export function signInByLink(services: Services, token: string, attempt?: CodeAttempt): Promise<string> {
  return enterByLink(services, { purpose: "sign-in", token }, attempt);
}

/** Signs no one in, and so needs no code. */
export function verifyEmail(services: Services, token: string): Promise<void> {
  return services.db.transaction(async (tx) => {
    await markVerified(tx, services, (await redeemAccountLink(tx, services, "verify-email", token)).userId);
  });
}

/** Also starts a session and returns its id, because earlier wrong guesses may still rate-limit signing in. */
export function resetPassword(
  services: Services,
  { token, newPassword }: PasswordReset,
  attempt?: CodeAttempt,
): Promise<string> {
  return enterByLink(services, { purpose: "reset-password", token }, attempt, newPassword);
}
