import { eq } from "drizzle-orm";
import { Secret, TOTP } from "otpauth";
import { toString as drawQrCode } from "qrcode";
import { onlyRow, type Queryable } from "@/db/client";
import { type SecondFactorRow, secondFactors, sessions, users } from "@/db/schema/accounts";
import { recordPersonalEvent } from "@/lib/accounts/audit/record-event";
import { SYSTEM } from "@/lib/platform/context";
import { ArveError, notFound } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { requireCurrentPassword } from "./passwords";
import type { SecondFactorSetup } from "./schemas";
import {
  checkSecondFactor,
  type CodeAttempt,
  encryptSecret,
  makeRecoveryCodes,
  redeemAppCode,
} from "./second-factor-codes";
import { endOtherSessionsAndLinks, type SignedIn } from "./sessions";
import { requiresVerifiedEmail } from "./verification";

/** Locks the user's row against other changes to the second factor. Returns whether they have one. */
async function lockSecondFactor(tx: Queryable, userId: string): Promise<boolean> {
  return onlyRow(await tx.select().from(users).where(eq(users.id, userId)).for("no key update"))
    .hasSecondFactor;
}

async function findSecondFactor(tx: Queryable, userId: string): Promise<SecondFactorRow | undefined> {
  return (await tx.select().from(secondFactors).where(eq(secondFactors.userId, userId)))[0];
}

async function removeSecondFactor(tx: Queryable, userId: string): Promise<void> {
  await tx.update(users).set({ hasSecondFactor: false }).where(eq(users.id, userId));
  await tx.delete(secondFactors).where(eq(secondFactors.userId, userId));
}

async function replaceRecoveryCodes(tx: Queryable, userId: string): Promise<string[]> {
  const { codes, hashes } = makeRecoveryCodes(userId);
  await tx.update(secondFactors).set({ recoveryCodeHashes: hashes }).where(eq(secondFactors.userId, userId));
  return codes;
}

const alreadyOn = (): ArveError => new ArveError("conflict", "Your second factor is on already.");
const notOn = (): ArveError => new ArveError("conflict", "This account has no second factor.");
const setupReplaced = (): ArveError =>
  new ArveError("conflict", "This set-up is no longer open. Reload the page, and start again.");

/** Makes a secret for the app. Nothing asks for its codes until `turnOnSecondFactor` has seen one. */
export async function startSecondFactorSetup(
  services: Services,
  { user }: SignedIn,
  currentPassword: string,
  clientAddress: string,
): Promise<SecondFactorSetup> {
  // A stranger who signed up with this address could otherwise lock its real holder out: no link removes a
  // second factor.
  if (!user.isVerified && requiresVerifiedEmail(services))
    throw new ArveError(
      "forbidden",
      `First confirm your address, by the link that was sent to ${user.email}.`,
    );
  await requireCurrentPassword(services, user, currentPassword, clientAddress);

  const secret = new Secret({ size: 20 });
  await services.db.transaction(async (tx) => {
    if (await lockSecondFactor(tx, user.id)) throw alreadyOn();
    await tx.delete(secondFactors).where(eq(secondFactors.userId, user.id));
    await tx
      .insert(secondFactors)
      .values({ userId: user.id, encryptedSecret: encryptSecret(services, user.id, secret) });
  });
  const uri = new TOTP({ issuer: "Arve", label: user.email, secret }).toString();
  const svg = await drawQrCode(uri, { type: "svg" });
  return { secret: secret.base32, qrCode: `data:image/svg+xml;base64,${btoa(svg)}` };
}

/** Signs out every other session, since none of them gave a code. Returns the recovery codes. */
export async function turnOnSecondFactor(
  services: Services,
  { user, sessionId }: SignedIn,
  code: string,
): Promise<string[]> {
  if (user.hasSecondFactor) throw alreadyOn();
  const factor = await findSecondFactor(services.db, user.id);
  if (!factor) throw setupReplaced();
  await redeemAppCode(services, factor, code);

  return services.db.transaction(async (tx) => {
    if (await lockSecondFactor(tx, user.id)) throw alreadyOn();
    if ((await findSecondFactor(tx, user.id))?.encryptedSecret !== factor.encryptedSecret)
      throw setupReplaced();
    await tx.update(users).set({ hasSecondFactor: true }).where(eq(users.id, user.id));
    await tx.update(sessions).set({ passedSecondFactor: true }).where(eq(sessions.id, sessionId));
    await endOtherSessionsAndLinks(tx, user.id, sessionId);
    await recordPersonalEvent(tx, user, "second_factor.turned_on");
    return replaceRecoveryCodes(tx, user.id);
  });
}

/** An organization that requires one stays closed to them until they set up another, as on a new phone. */
export async function turnOffSecondFactor(
  services: Services,
  { user }: SignedIn,
  attempt: CodeAttempt,
): Promise<void> {
  if (!(await checkSecondFactor(services, user.id, attempt))) throw notOn();
  await services.db.transaction(async (tx) => {
    await removeSecondFactor(tx, user.id);
    await recordPersonalEvent(tx, user, "second_factor.turned_off");
  });
}

/** The earlier codes stop working. */
export async function renewRecoveryCodes(
  services: Services,
  { user }: SignedIn,
  attempt: CodeAttempt,
): Promise<string[]> {
  if (!(await checkSecondFactor(services, user.id, attempt))) throw notOn();
  return services.db.transaction(async (tx) => {
    if (!(await lockSecondFactor(tx, user.id))) throw notOn();
    await recordPersonalEvent(tx, user, "second_factor.recovery_codes_renewed");
    return replaceRecoveryCodes(tx, user.id);
  });
}

export async function countRecoveryCodes({ db }: Services, { user }: SignedIn): Promise<number> {
  return (await findSecondFactor(db, user.id))?.recoveryCodeHashes.length ?? 0;
}

/**
 * For the operator, when someone has lost both phone and codes. It ends their sessions, as the phone may have
 * one.
 */
export function resetSecondFactor({ db }: Services, email: string): Promise<void> {
  return db.transaction(async (tx) => {
    const [user] = await tx.select().from(users).where(eq(users.email, email));
    if (!user) throw notFound("account");
    if (!(await lockSecondFactor(tx, user.id))) throw notOn();
    await removeSecondFactor(tx, user.id);
    await endOtherSessionsAndLinks(tx, user.id);
    await recordPersonalEvent(tx, user, "second_factor.reset", SYSTEM);
  });
}
