import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { ArveError } from "@/lib/core/errors";
import { diskFull } from "./explain-failure";
import type { Services } from "./services";
import { isDiskFull } from "@/db/embedded/disk-space";

const PATIENCE_MS = 3000;
const TRUSTED_FOR_MS = 1000;

const lastAnswered = new WeakMap<Services["db"], number>();

/** Only the database and this machine's disk count. While a bucket or mail is down, invoices are still issued and their jobs wait. */
export async function checkReady({ db, settings }: Services): Promise<void> {
  // Anyone may ask, so a good answer stands for a moment, and a flood of checks takes no connections.
  if (performance.now() - (lastAnswered.get(db) ?? -Infinity) < TRUSTED_FOR_MS) return;
  const { dataDir, databaseUrl, s3 } = settings;
  if (!databaseUrl && isDiskFull(join(dataDir, "postgres"))) throw diskFull();
  if (!s3 && isDiskFull(join(dataDir, "files"))) throw diskFull();
  const answered = new AbortController();
  const timedOut = sleep(PATIENCE_MS, undefined, { signal: answered.signal }).then(() => {
    throw new ArveError("unavailable", "The database is not answering.", { retryAfterSeconds: 5 });
  });
  await Promise.race([db.execute(sql`select 1`), timedOut]).finally(() => answered.abort());
  lastAnswered.set(db, performance.now());
}
