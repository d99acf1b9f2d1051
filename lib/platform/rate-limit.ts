import { eq, sql } from "drizzle-orm";
import { onlyRow } from "@/db/client";
import { rateLimits } from "@/db/schema/requests";
import { sha256 } from "./crypto";
import { ArveError } from "@/lib/core/errors";
import type { Services } from "./services";

export interface RateLimit {
  /** What is counted, as it reads in "Too many …". */
  what: string;
  /** Whose count it is. */
  subject: string;
  allowed: number;
  windowSeconds: number;
}

function keyOf({ what, subject }: RateLimit): string {
  return sha256(`${what} ${subject}`);
}

function describeWait(seconds: number): string {
  if (seconds > 5400) return `${Math.ceil(seconds / 3600)} hours`;
  return seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${seconds} seconds`;
}

export async function countUses(
  services: Services,
  limit: RateLimit,
  uses: number,
): Promise<{ count: number; resetsAt: Date }> {
  const now = services.now();
  const expired = sql`${rateLimits.resetsAt} <= ${now.toISOString()}`;
  return onlyRow(
    await services.db
      .insert(rateLimits)
      .values({
        key: keyOf(limit),
        count: uses,
        resetsAt: new Date(now.getTime() + limit.windowSeconds * 1000),
      })
      .onConflictDoUpdate({
        target: rateLimits.key,
        set: {
          count: sql`case when ${expired} then 0 else ${rateLimits.count} end + excluded.count`,
          resetsAt: sql`case when ${expired} then excluded.resets_at else ${rateLimits.resetsAt} end`,
        },
      })
      .returning(),
  );
}

export function refusalBy({ what, allowed, windowSeconds }: RateLimit, resetsAt: Date, now: Date): ArveError {
  const retryAfterSeconds = Math.max(1, Math.ceil((resetsAt.getTime() - now.getTime()) / 1000));
  const message = `Too many ${what}: the limit is ${allowed} in ${describeWait(windowSeconds)}. Try again in ${describeWait(retryAfterSeconds)}.`;
  return new ArveError("rate_limited", message, { retryAfterSeconds });
}

/** Counts one use, and refuses it if that is one too many. Counting comes first, so a burst cannot slip by. */
export async function consume(services: Services, limit: RateLimit): Promise<void> {
  const { count, resetsAt } = await countUses(services, limit, 1);
  if (count > limit.allowed) throw refusalBy(limit, resetsAt, services.now());
}

/** Takes back one use that turned out to be harmless. */
export async function refund(services: Services, limit: RateLimit): Promise<void> {
  await services.db
    .update(rateLimits)
    .set({ count: sql`greatest(${rateLimits.count} - 1, 0)` })
    .where(eq(rateLimits.key, keyOf(limit)));
}
