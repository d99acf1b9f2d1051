// What every adapter holds to, so that a mistake shows on the local disk as it would on S3.
const SAFE_KEY = /^[\w-]+(\/[\w-]+)*(\.\w+)*$/;

/** S3's own limit. */
export const LONGEST_LINK_SECONDS = 7 * 24 * 60 * 60;

export function safeKey(key: string): string {
  if (!SAFE_KEY.test(key)) throw new RangeError(`Unsafe storage key: ${key}`);
  return key;
}

/** Reports can be made again, and `checks/` holds only what start-up writes to try the store. */
export function deletableKey(key: string): string {
  if (!/^(reports|checks)\//.test(key)) throw new RangeError(`${key} is kept for good.`);
  return safeKey(key);
}

/** Links count in whole seconds, so the stated end is the very moment that one stops working. */
export function linkPeriod(lifeSeconds: number, notAfter?: Date): { from: Date; expiresAt: Date } {
  if (!(lifeSeconds >= 1)) throw new RangeError(`A link cannot last ${lifeSeconds} seconds.`);
  const from = Math.floor(Date.now() / 1000);
  const latest = notAfter ? notAfter.getTime() / 1000 : Infinity;
  const until = Math.floor(Math.min(from + lifeSeconds, from + LONGEST_LINK_SECONDS, latest));
  return { from: new Date(from * 1000), expiresAt: new Date(until * 1000) };
}
