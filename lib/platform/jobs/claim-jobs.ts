import { and, eq, inArray, lte, notInArray, type SQL, sql } from "drizzle-orm";
import { endIfSilentFor } from "@/db/client";
import { jobs } from "@/db/schema/jobs";
import { ArveError } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { LANES, namesOfJobs } from "./define-job";
import type { Dispatched } from "./engine";
import { inSeconds, recordFailure } from "./job-state";

// Inngest takes up to 5,000 events at a time, and at least 256 KiB.
const BATCH = 200;

/** A job that is not started is sent again ever later, since it may only be waiting in the engine's own queue. */
const MOST_DOUBLINGS = 4;

const isOverdue = lte(jobs.dueAt, sql`now()`);

/** A suspended organization's other jobs stay queued until it is resumed. */
export function whereHeld(services: Services, name: SQL, organizationId: SQL): SQL {
  const exempt = namesOfJobs(services, (job) => job.runsWhileSuspended);
  return sql`(${notInArray(name, exempt)} and exists (
    select from organizations where organizations.id = ${organizationId} and suspended_at is not null))`;
}

/** An engine may accept jobs and run none, as Inngest does until the app is synced. Nothing fails then, so this tells. */
async function requeueUnstarted({ db, log }: Services): Promise<void> {
  const isLate = sql<boolean>`${jobs.createdAt} < now() - interval '5 minutes'`;
  const cause = sql`coalesce(${jobs.cause}, case when ${isLate} then 'No worker has taken this up yet.' end)`;
  const requeued = await db
    .update(jobs)
    .set({ state: "queued", cause })
    .where(and(eq(jobs.state, "dispatched"), isOverdue))
    .returning({ isLate });
  const count = requeued.filter((job) => job.isLate).length;
  if (count > 0) log.warn({ count }, "The job engine is not starting jobs");
}

/** For when the engine is known to have dropped what it was sent. */
export async function resendUnstarted({ db }: Services): Promise<void> {
  await db
    .update(jobs)
    .set({ state: "queued", dueAt: inSeconds(0), handovers: 0 })
    .where(eq(jobs.state, "dispatched"));
}

/** A job that an engine never started goes round again. One that stopped its heartbeat has failed once. */
export async function reclaimLostJobs(services: Services): Promise<void> {
  await requeueUnstarted(services);
  const abandoned = await services.db
    .select()
    .from(jobs)
    // In a rolling upgrade, a job that only the newer release knows is left to it.
    .where(and(eq(jobs.state, "running"), isOverdue, inArray(jobs.name, [...services.jobs.keys()])));
  for (const row of abandoned) {
    await recordFailure(
      services,
      row,
      new ArveError("unavailable", "The server stopped in the middle of this."),
    );
  }
}

/**
 * Marks due jobs as dispatched, and returns them. An organization has only a few of a kind under way, and the
 * rest of its backlog waits here and not in the engine, so another's job is never far from the front.
 */
export function claimDueJobs(
  services: Services,
  patienceSeconds: number,
  bulkCapacity?: number,
): Promise<Dispatched[]> {
  const shares = Object.fromEntries(
    [...services.jobs].map(([name, { lane }]) => [name, LANES[lane].perOrganization]),
  );
  const capacities = Object.fromEntries(
    [...services.jobs].map(([name, { lane }]) => [name, lane === "bulk" ? bulkCapacity : undefined]),
  );
  return services.db.transaction(async (tx) => {
    await tx.execute(sql`select ${endIfSilentFor(30)}, pg_advisory_xact_lock(hashtext('arve dispatch'))`);
    // The recursion hops from one queue to the next along an index, so a long backlog costs no more than a short one.
    const claimed = await tx.execute<Dispatched>(sql`
      with recursive queues (name, owner) as (
        select ''::text, ''::text
        union all
        select next.* from queues, lateral (
          select name, coalesce(organization_id, '') from jobs
          where state = 'queued' and (name, coalesce(organization_id, '')) > (queues.name, queues.owner)
          order by 1, 2 limit 1
        ) next
      ), busy as (
        select name, coalesce(organization_id, '') as owner, count(*) from jobs
        where state in ('dispatched', 'running') group by 1, 2
      ), waiting as (
        select due.id, due.due_at, name, row_number() over (partition by name order by due.due_at) as place
        from queues
        join json_each_text(${JSON.stringify(shares)}::json) as shares (name, share) using (name)
        left join busy using (name, owner),
        lateral (
          select id, due_at from jobs
          where state = 'queued' and name = queues.name and coalesce(organization_id, '') = queues.owner and due_at <= now()
          order by due_at limit greatest(share::int - coalesce(count, 0), 0)
        ) due
        where not ${whereHeld(services, sql`queues.name`, sql`queues.owner`)}
      ), chosen as (
        select id from waiting
        left join json_each_text(${JSON.stringify(capacities)}::json) as capacities (name, capacity) using (name)
        left join (select name, sum(count) as taken from busy group by 1) under_way using (name)
        where capacity is null or place + coalesce(taken, 0) <= capacity::int
        order by due_at limit ${BATCH}
      )
      update jobs set state = 'dispatched', holder = null, handovers = handovers + 1,
        due_at = now() + make_interval(secs => ${patienceSeconds} * 2 ^ least(handovers, ${MOST_DOUBLINGS}))
      where id in (select id from chosen) and state = 'queued'
      returning id, name, handovers`);
    return [...claimed];
  });
}
