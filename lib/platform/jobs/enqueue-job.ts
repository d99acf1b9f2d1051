import { sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { jobs } from "@/db/schema/jobs";
import { newId } from "@/lib/core/ids";
import type { JobType } from "./define-job";

export const JOBS_CHANNEL = "arve_jobs";

interface EnqueueOptions<Payload> {
  type: JobType<Payload>;
  payload: NoInfer<Payload>;
  /** The record on whose page the job is shown. */
  subjectId?: string;
  /** Of jobs with the same key, only the first is recorded. A key is remembered for a week after its job is done. */
  uniqueKey?: string;
}

/** Postgres delivers the notification when the transaction commits. */
export async function wakeDispatchers(tx: Queryable): Promise<void> {
  await tx.execute(sql`select pg_notify(${JOBS_CHANNEL}, '')`);
}

/** Pass the transaction that causes the job, so that both are committed or neither is. */
export async function enqueueJob<Payload>(
  tx: Queryable,
  { organizationId }: { organizationId: string | null },
  { type, ...job }: EnqueueOptions<Payload>,
): Promise<void> {
  await tx
    .insert(jobs)
    .values({ id: newId("job"), organizationId, name: type.name, ...job })
    .onConflictDoNothing();
  await wakeDispatchers(tx);
}
