import { createCipheriv, createDecipheriv, hkdfSync, randomBytes, randomInt } from "node:crypto";
import { and, arrayContains, eq, lt, sql } from "drizzle-orm";
import { Secret, TOTP } from "otpauth";
import { type SecondFactorRow, secondFactors, users } from "@/db/schema/accounts";
import { recordPersonalEvent } from "@/lib/accounts/audit/record-event";
import { sha256 } from "@/lib/platform/crypto";
import { ArveError, fieldError } from "@/lib/core/errors";
import { consumeRateLimit, type RateLimit, refundRateLimit } from "@/lib/platform/rate-limit";
import type { Services } from "@/lib/platform/services";

/** A code from the app or a recovery code, as it was typed, and who typed it. */
export interface CodeAttempt {
  code: string;
  clientAddress: string;
}

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

const RECOVERY_CODES = 10;
/** With no 0, 1, l or o to mix up. Sixteen of these hold 80 bits, so a fast hash is enough to store them. */
const RECOVERY_ALPHABET = "23456789abcdefghijkmnpqrstuvwxyz";
const RECOVERY_CODE_LENGTH = 16;

function encryptionKey({ authSecret }: Services): Buffer {
  return Buffer.from(hkdfSync("sha256", authSecret, "", "arve second factor", 32));
}

/** The user's id is authenticated with it, so that it cannot be copied to another user's row. */
export function encryptSecret(services: Services, userId: string, secret: Secret): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", encryptionKey(services), nonce).setAAD(Buffer.from(userId));
  const encrypted = Buffer.concat([cipher.update(secret.base32), cipher.final()]);
  return Buffer.concat([nonce, encrypted, cipher.getAuthTag()]).toString("base64");
}

function decryptSecret(services: Services, { userId, encryptedSecret }: SecondFactorRow): Secret {
  const bytes = Buffer.from(encryptedSecret, "base64");
  try {
    const decipher = createDecipheriv("aes-256-gcm", encryptionKey(services), bytes.subarray(0, NONCE_BYTES))
      .setAAD(Buffer.from(userId))
      .setAuthTag(bytes.subarray(-TAG_BYTES));
    const plain = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
    return Secret.fromBase32(plain.toString());
  } catch (cause) {
    services.log.error(
      { err: cause, userId },
      "A second factor cannot be decrypted. Has AUTH_SECRET changed?",
    );
    throw fieldError(
      "code",
      "Your app's codes cannot be checked, since this server's secret has changed. Use a recovery code, or ask whoever runs the server.",
    );
  }
}

/** Apps show a code in groups, and some keyboards type full-width digits. */
function normalizeCode(code: string): string {
  return code.normalize("NFKC").replace(/[\s-]/g, "").toLowerCase();
}

function hashRecoveryCode(userId: string, code: string): string {
  return sha256(`${userId} ${normalizeCode(code)}`);
}

export function makeRecoveryCodes(userId: string): { codes: string[]; hashes: string[] } {
  const character = (): string => RECOVERY_ALPHABET.charAt(randomInt(RECOVERY_ALPHABET.length));
  const group = (): string => Array.from({ length: 4 }, character).join("");
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    Array.from({ length: RECOVERY_CODE_LENGTH / 4 }, group).join("-"),
  );
  return { codes, hashes: codes.map((code) => hashRecoveryCode(userId, code)) };
}

/** Counts the attempt before it is checked, so that a burst cannot slip by, and takes it back if it was right. */
async function withinLimits(
  services: Services,
  limits: RateLimit[],
  check: () => Promise<void>,
): Promise<void> {
  for (const limit of limits) await consumeRateLimit(services, limit);
  await check();
  for (const limit of limits) await refundRateLimit(services, limit);
}

/** Accepts the code of this 30-second step or a neighbouring one. That step and earlier ones are then used up. */
export function redeemAppCode(services: Services, factor: SecondFactorRow, code: string): Promise<void> {
  // Six digits are few, so all clients share one count. A new secret starts a new count.
  const subject = factor.encryptedSecret;
  const limits = [
    { what: "wrong codes", subject, allowed: 5, windowSeconds: 15 * 60 },
    { what: "wrong codes in a day", subject, allowed: 20, windowSeconds: 86_400 },
  ];
  const secret = decryptSecret(services, factor);
  return withinLimits(services, limits, async () => {
    const [token, timestamp] = [normalizeCode(code), services.now().getTime()];
    const drift = /^\d{6}$/.test(token) ? TOTP.validate({ token, secret, timestamp, window: 1 }) : null;
    if (drift === null)
      throw fieldError("code", "This code is wrong. Enter the one that your app shows now.");

    const step = TOTP.counter({ timestamp }) + drift;
    const [redeemed] = await services.db
      .update(secondFactors)
      .set({ lastUsedStep: step })
      .where(and(eq(secondFactors.userId, factor.userId), lt(secondFactors.lastUsedStep, step)))
      .returning();
    if (!redeemed) throw fieldError("code", "This code has been used. Wait for your app to show the next.");
  });
}

function redeemRecoveryCode(
  services: Services,
  user: { id: string; name: string },
  { code, clientAddress }: CodeAttempt,
): Promise<void> {
  // Counted apart and for each client, so that a stranger's guesses never lock the owner out.
  const subject = `${user.id} from ${clientAddress}`;
  const limit = { what: "wrong recovery codes", subject, allowed: 5, windowSeconds: 15 * 60 };
  const hash = hashRecoveryCode(user.id, code);
  const { userId, recoveryCodeHashes } = secondFactors;
  return withinLimits(services, [limit], () =>
    services.db.transaction(async (tx) => {
      const [redeemed] = await tx
        .update(secondFactors)
        .set({ recoveryCodeHashes: sql`array_remove(${recoveryCodeHashes}, ${hash})` })
        .where(and(eq(userId, user.id), arrayContains(recoveryCodeHashes, [hash])))
        .returning();
      if (!redeemed) throw fieldError("code", "This recovery code is wrong, or has been used.");
      await recordPersonalEvent(tx, user, "second_factor.recovery_code_used");
    }),
  );
}

/**
 * Uses up the code, or refuses. Returns false for someone who has no second factor, and so needs no code.
 * Call it outside any transaction, since it takes connections of its own.
 */
export async function checkSecondFactor(
  services: Services,
  userId: string,
  attempt: CodeAttempt | undefined,
): Promise<boolean> {
  const [found] = await services.db
    .select({ factor: secondFactors, user: { id: users.id, name: users.name } })
    .from(users)
    .innerJoin(secondFactors, eq(secondFactors.userId, users.id))
    .where(and(eq(users.id, userId), eq(users.hasSecondFactor, true)));
  if (!found) return false;

  const code = normalizeCode(attempt?.code ?? "");
  if (!attempt || code === "")
    throw new ArveError("code_required", "Enter the code from your authenticator app, or a recovery code.");
  // A mistyped recovery code is told apart from a mistyped code of the app by its length.
  if (code.length > RECOVERY_CODE_LENGTH / 2) await redeemRecoveryCode(services, found.user, attempt);
  else await redeemAppCode(services, found.factor, code);
  return true;
}
