import { BoundedCache } from "@/lib/core/bounded-cache";
import { countUses, type RateLimit, refusalBy } from "./rate-limit";
import type { Services } from "./services";

const BATCHES_PER_WINDOW = 100;
const CALLERS_REMEMBERED = 20_000;

/** The requests that this instance has already counted in Postgres for one caller, and not yet served. */
interface Allowance {
  left: number;
  resetsAt: Date;
  /** Postgres has no more to give in this window. */
  isLast: boolean;
  renewal?: Promise<void>;
}

async function renew(services: Services, limit: RateLimit, allowance: Allowance): Promise<void> {
  const batch = Math.ceil(limit.allowed / BATCHES_PER_WINDOW);
  const { count, resetsAt } = await countUses(services, limit, batch);
  allowance.left = Math.min(batch, limit.allowed - (count - batch));
  allowance.resetsAt = resetsAt;
  allowance.isLast = count >= limit.allowed;
}

/** Counts in batches, so the limit holds across instances and yet few requests, and no flood, touch Postgres. */
export class RequestLimiter {
  private readonly allowances = new BoundedCache<Allowance>(CALLERS_REMEMBERED);

  /** Each `what` has a count of its own. */
  async admit(
    services: Services,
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
