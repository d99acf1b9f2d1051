import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { shareFairly } from "@/lib/core/turns";

interface Cost {
  ln: number;
  r: number;
  p: number;
}

/** One of OWASP's settings for scrypt: 64 MiB, twice over. Each hash records its own, so this can rise. */
const COST: Cost = { ln: 16, r: 8, p: 2 };
const PHC_STRING = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([^$]+)\$([^$]+)$/;

// Node hashes on the same four threads that read files and look up hosts, so one is kept free for those.
const takeTurn = shareFairly({ workers: 3 });

function derive(password: string, salt: Buffer, { ln, r, p }: Cost): Promise<Buffer> {
  const options = { N: 2 ** ln, r, p, maxmem: 256 * r * 2 ** ln };
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose the same letter.
    scrypt(password.normalize("NFKC"), salt, 32, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

/** Requesters, such as client addresses, take turns. So never call this or `verifyPassword` in a transaction. */
export async function hashPassword(password: string, requester: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await takeTurn(requester, () => derive(password, salt, COST));
  const encode = (bytes: Buffer): string => bytes.toString("base64").replaceAll("=", "");
  return `$scrypt$ln=${COST.ln},r=${COST.r},p=${COST.p}$${encode(salt)}$${encode(key)}`;
}

/** With no hash it does the same work and says no, so the time taken does not tell who has an account. */
export async function verifyPassword(
  password: string,
  hash: string | null | undefined,
  requester: string,
): Promise<boolean> {
  const [, ln, r, p, salt, key] = PHC_STRING.exec(hash ?? "") ?? [];
  if (!salt || !key) return hashPassword(password, requester).then(() => false);
  const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
  const derived = await takeTurn(requester, () => derive(password, Buffer.from(salt, "base64"), cost));
  return timingSafeEqual(derived, Buffer.from(key, "base64"));
}
