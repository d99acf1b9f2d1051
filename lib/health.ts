import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { ArveError } from "./errors";
import type { Services } from "./services";

const PATIENCE_MS = 3000;
const TRUSTED_FOR_MS = 1000;

const lastAnswered = new WeakMap<Services["db"], number>();

/** Only the database counts. While storage or mail is down, invoices are still issued and their jobs wait. */
export async function checkReady({ db }: Services): Promise<void> {
  // Anyone may ask, so a good answer stands for a moment, and a flood of checks takes no connections.
  if (performance.now() - (lastAnswered.get(db) ?? -Infinity) < TRUSTED_FOR_MS) return;
  const answered = new AbortController();
  const timedOut = sleep(PATIENCE_MS, undefined, { signal: answered.signal }).then(() => {
    throw new ArveError("unavailable", "The database is not answering.", { retryAfterSeconds: 5 });
  });
  await Promise.race([db.execute(sql`select 1`), timedOut]).finally(() => answered.abort());
  lastAnswered.set(db, performance.now());
}
