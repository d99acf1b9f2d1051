import { eq, sql } from "drizzle-orm";
import { type Database, onlyRow } from "@/db/client";
import { rateLimits } from "@/db/schema/requests";
import { BoundedCache } from "@/lib/core/bounded-cache";
import { ArveError } from "@/lib/core/errors";
import { sha256 } from "./crypto";
import type { Settings } from "./settings/settings";

interface RateLimitServices {
  db: Database;
  settings: Settings;
  now(): Date;
}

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

async function countUses(
  services: RateLimitServices,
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

function refusalBy({ what, allowed, windowSeconds }: RateLimit, resetsAt: Date, now: Date): ArveError {
  const retryAfterSeconds = Math.max(1, Math.ceil((resetsAt.getTime() - now.getTime()) / 1000));
  const message = `Too many ${what}: the limit is ${allowed} in ${describeWait(windowSeconds)}. Try again in ${describeWait(retryAfterSeconds)}.`;
  return new ArveError("rate_limited", message, { retryAfterSeconds });
}

/** Counts one use, and refuses it if that is one too many. Counting comes first, so a burst cannot slip by. */
export async function consumeRateLimit(services: RateLimitServices, limit: RateLimit): Promise<void> {
  const { count, resetsAt } = await countUses(services, limit, 1);
  if (count > limit.allowed) throw refusalBy(limit, resetsAt, services.now());
}

/** Takes back one use that turned out to be harmless. */
export async function refundRateLimit(services: RateLimitServices, limit: RateLimit): Promise<void> {
  await services.db
    .update(rateLimits)
    .set({ count: sql`greatest(${rateLimits.count} - 1, 0)` })
    .where(eq(rateLimits.key, keyOf(limit)));
}

const BATCHES_PER_WINDOW = 100;
const CALLERS_REMEMBERED = 20_000;

/** The requests that this instance has already counted in Postgres for one caller, and not yet served. */
interface Allowance {
  left: number;
  resetsAt: Date;
  /** The limit is reached, so there is no further batch in this window. */
  isLast: boolean;
  renewal?: Promise<void>;
}

async function renew(services: RateLimitServices, limit: RateLimit, allowance: Allowance): Promise<void> {
  const batch = Math.ceil(limit.allowed / BATCHES_PER_WINDOW);
  const { count, resetsAt } = await countUses(services, limit, batch);
  allowance.left = Math.min(batch, limit.allowed - (count - batch));
  allowance.resetsAt = resetsAt;
  allowance.isLast = count >= limit.allowed;
}

/**
 * Limits requests per minute. It reserves them from Postgres in batches, so the limit holds across instances
 * while most requests, and all those over the limit, cost no query.
 */
export class RequestLimiter {
  private readonly allowances = new BoundedCache<Allowance>(CALLERS_REMEMBERED);

  /** Each `what` has a count of its own. */
  async admit(
    services: RateLimitServices,
    subject: string,
    what: string = "requests",
    allowed: number = services.settings.apiRateLimit,
  ): Promise<void> {
    const limit = { what, subject, allowed, windowSeconds: 60 };
    const allowance = this.allowances.get(`${what} ${subject}`, () => ({
      left: 0,
      resetsAt: new Date(0),
      isLast: false,
    }));
    const now = services.now();
    while (allowance.resetsAt <= now || (allowance.left <= 0 && !allowance.isLast)) {
      allowance.renewal ??= renew(services, limit, allowance).finally(() => delete allowance.renewal);
      await allowance.renewal;
    }
    if (allowance.left-- <= 0) throw refusalBy(limit, allowance.resetsAt, now);
  }
}
