import type { Services } from "@/lib/services";
import { createAccountLink, linkToken, redeemAccountLink } from "./account-links";
import { replacePassword } from "./change-password";
import { hashPassword } from "./password-hash";
import type { PasswordReset } from "./schemas";
import { startSession } from "./sessions";
import { claimAccount, markVerified } from "./verification";

/** Returns the id of the session that it starts. */
export async function signInByLink(services: Services, token: string): Promise<string> {
  const { userId, activeOrganizationId } = await services.db.transaction(async (tx) => {
    const link = await redeemAccountLink(tx, services, "sign-in", token);
    await claimAccount(tx, services, link.userId);
    return link;
  });
  return startSession(services, userId, activeOrganizationId ?? undefined);
}

export function verifyEmail(services: Services, token: string): Promise<void> {
  return services.db.transaction(async (tx) => {
    await markVerified(tx, services, (await redeemAccountLink(tx, services, "verify-email", token)).userId);
  });
}

/** Returns a token to sign in with, since the wrong guesses that led here may still bar the new password. */
export function resetPassword(services: Services, { token, newPassword }: PasswordReset): Promise<string> {
  return services.db.transaction(async (tx) => {
    const { userId } = await redeemAccountLink(tx, services, "reset-password", token);
    await claimAccount(tx, services, userId);
    await replacePassword(tx, userId, await hashPassword(newPassword));
    const link = await createAccountLink(tx, services, { purpose: "sign-in", userId, lifeHours: 0.1 });
    return linkToken(services, link.id);
  });
}
