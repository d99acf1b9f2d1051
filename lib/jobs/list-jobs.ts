import { and, desc, eq, inArray, lt } from "drizzle-orm";
import { type JobRow, jobs } from "@/db/schema/jobs";
import type { Context } from "@/lib/context";
import { type Page, toPage } from "@/lib/paging";
import { jobNamed } from "./all-jobs";
import type { JobQuery, JobSummary } from "./schemas";

const STATES = { pending: ["queued", "dispatched", "running"], failed: ["failed"] } as const;

export function toJobSummary({ id, name, subjectId, state, failures, cause, createdAt }: JobRow): JobSummary {
  const status = state === "done" || state === "failed" || state === "dismissed" ? state : "pending";
  return {
    id,
    title: jobNamed(name).title,
    subjectId,
    status,
    failures,
    cause,
    createdAt: createdAt.toISOString(),
  };
}

/** The work that is not done, newest first. */
export async function listJobs(
  context: Context,
  { status, subjectId, cursor, limit }: JobQuery,
): Promise<Page<JobSummary>> {
  const rows = await context.transaction((tx) =>
    tx
      .select()
      .from(jobs)
      .where(
        and(
          eq(jobs.organizationId, context.organizationId),
          inArray(jobs.state, status ? STATES[status] : Object.values(STATES).flat()),
          subjectId ? eq(jobs.subjectId, subjectId) : undefined,
          cursor ? lt(jobs.id, cursor) : undefined,
        ),
      )
      .orderBy(desc(jobs.id))
      .limit(limit + 1),
  );
  return toPage(rows.map(toJobSummary), limit);
}
