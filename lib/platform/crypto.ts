import { createHash, randomBytes, timingSafeEqual } from "node:crypto";

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** 256 random bits, which is too many to guess, so a fast hash is enough to store them. */
export function randomToken(): string {
  return randomBytes(32).toString("hex");
}

export function equalInConstantTime(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(a)), Buffer.from(sha256(b)));
}
