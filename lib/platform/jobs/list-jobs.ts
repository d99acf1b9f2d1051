import { and, desc, eq, inArray, lt, notInArray, type SQL, sql } from "drizzle-orm";
import { type JobRow, jobs } from "@/db/schema/jobs";
import { type Context, mayManage } from "@/lib/platform/context";
import { type Page, toPage } from "@/lib/core/paging";
import type { Services } from "@/lib/platform/services";
import { whereHeld } from "./dispatcher";
import type { JobQuery, JobSummary } from "./schemas";
import { jobNamed, namesOfJobs } from "./define-job";

const STATES = { pending: ["queued", "dispatched", "running"], failed: ["failed"] } as const;
export const UNFINISHED_STATES = Object.values(STATES).flat();

export function toJobSummary({ services }: Context, row: JobRow): JobSummary {
  const { id, name, subjectId, state, failures, cause, createdAt } = row;
  const status = state === "done" || state === "failed" || state === "dismissed" ? state : "pending";
  return {
    id,
    title: jobNamed(services, name).title,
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
  const hidden = mayManage(context) ? [] : namesOfJobs(context.services, (job) => job.isForManagersOnly);
  const rows = await context.transaction((tx) =>
    tx
      .select()
      .from(jobs)
      .where(
        and(
          eq(jobs.organizationId, context.organizationId),
          inArray(jobs.state, status ? STATES[status] : UNFINISHED_STATES),
          notInArray(jobs.name, hidden),
          subjectId ? eq(jobs.subjectId, subjectId) : undefined,
          cursor ? lt(jobs.id, cursor) : undefined,
        ),
      )
      .orderBy(desc(jobs.id))
      .limit(limit + 1),
  );
  return toPage(
    rows.map((row) => toJobSummary(context, row)),
    limit,
  );
}

export const DETAILED_STATES = ["due", "postponed", "held", "dispatched", "running", "failed"] as const;
type DetailedState = (typeof DETAILED_STATES)[number];

/** The state of an unfinished job, which for a queued one says what it waits for. */
export function detailedState(services: Services): SQL<DetailedState> {
  return sql`case
    when jobs.state <> 'queued' then jobs.state
    when ${whereHeld(services, sql`jobs.name`, sql`jobs.organization_id`)} then 'held'
    when jobs.due_at > now() then 'postponed'
    else 'due' end`;
}

export interface JobFilter {
  status: keyof typeof STATES;
  organizationId?: string;
  name?: string;
  limit?: number;
}

type ListedJob = Pick<
  JobRow,
  "id" | "name" | "organizationId" | "subjectId" | "failures" | "cause" | "createdAt"
> & {
  state: DetailedState;
};

/** For the operator: the jobs of every organization and of the server itself, newest first. */
export async function listAllJobs(
  services: Services,
  filter: JobFilter,
): Promise<{ data: ListedJob[]; total: number }> {
  const { db } = services;
  const { id, name, organizationId, subjectId, failures, cause, createdAt } = jobs;
  const state = detailedState(services);
  const matching = and(
    inArray(jobs.state, STATES[filter.status]),
    filter.organizationId ? eq(organizationId, filter.organizationId) : undefined,
    filter.name ? eq(name, filter.name) : undefined,
  );
  const query = db
    .select({ id, name, organizationId, subjectId, state, failures, cause, createdAt })
    .from(jobs)
    .where(matching)
    .orderBy(desc(id));
  const data = await (filter.limit ? query.limit(filter.limit) : query);
  return { data, total: data.length === filter.limit ? await db.$count(jobs, matching) : data.length };
}
