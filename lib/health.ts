import { sql } from "drizzle-orm";
import type { Services } from "./services";

/** Throws if this instance could not serve a request just now. */
export async function checkReady({ db }: Services): Promise<void> {
  await db.execute(sql`select 1`);
}
