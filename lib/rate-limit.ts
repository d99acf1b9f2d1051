import { eq, sql } from "drizzle-orm";
import { onlyRow } from "@/db/client";
import { rateLimits } from "@/db/schema/requests";
import { sha256 } from "./crypto";
import { ArveError } from "./errors";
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
  return seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${seconds} seconds`;
}

/** Counts one use, and refuses it if that is one too many. Counting comes first, so a burst cannot slip by. */
export async function consume(services: Services, limit: RateLimit): Promise<void> {
  const now = services.now();
  const expired = sql`${rateLimits.resetsAt} <= ${now.toISOString()}`;
  const { count, resetsAt } = onlyRow(
    await services.db
      .insert(rateLimits)
      .values({ key: keyOf(limit), count: 1, resetsAt: new Date(now.getTime() + limit.windowSeconds * 1000) })
      .onConflictDoUpdate({
        target: rateLimits.key,
        set: {
          count: sql`case when ${expired} then 1 else ${rateLimits.count} + 1 end`,
          resetsAt: sql`case when ${expired} then excluded.resets_at else ${rateLimits.resetsAt} end`,
        },
      })
      .returning(),
  );
  if (count <= limit.allowed) return;
  const retryAfterSeconds = Math.ceil((resetsAt.getTime() - now.getTime()) / 1000);
  const message = `Too many ${limit.what}. Try again in ${describeWait(retryAfterSeconds)}.`;
  throw new ArveError("rate_limited", message, { retryAfterSeconds });
}

/** Takes back one use that turned out to be harmless. */
export async function refund(services: Services, limit: RateLimit): Promise<void> {
  await services.db
    .update(rateLimits)
    .set({ count: sql`greatest(${rateLimits.count} - 1, 0)` })
    .where(eq(rateLimits.key, keyOf(limit)));
}
