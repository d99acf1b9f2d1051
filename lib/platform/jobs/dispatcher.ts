import { and, eq, inArray, lte, notInArray, type SQL, sql } from "drizzle-orm";
import { endIfSilentFor } from "@/db/client";
import { type JobRow, jobs } from "@/db/schema/jobs";
import { ArveError } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { LANES, namesOfJobs } from "./define-job";
import { enqueueJob, inSeconds, JOBS_CHANNEL } from "./enqueue-job";
import { recordFailure } from "./run-job";

export type DispatchedJob = Pick<JobRow, "id" | "name" | "handovers">;

/** Carries jobs to workers, which call `runJob`. It may lose or repeat one: the `jobs` table decides what runs. */
export interface JobEngine {
  /** How long it may take to start a job before the job is dispatched again. This doubles each time. */
  patienceSeconds: number;
  /** How many bulk jobs of a kind it runs at once, over all instances. The others wait in the `jobs` table. */
  bulkCapacity?: number;
  /** Called before each round of dispatching. It tells the engine which jobs there are, if that is due. */
  sync?(): Promise<void>;
  dispatch(jobs: DispatchedJob[]): Promise<void>;
  /** For an engine that calls us over HTTP. */
  serve?: (request: Request) => Promise<Response>;
  /** Lets the jobs in hand finish. */
  stop(): Promise<void>;
}

const TICK_MS = 1000;
const SHORTEST_PAUSE_MS = 50;
const WAIT_FOR_ENGINE_SECONDS = 5;

// Inngest takes up to 5,000 events at a time, and at least 256 KiB.
const MAX_JOBS_PER_CLAIM = 200;

/** The wait before an unstarted job is sent again doubles, since the job may only be in the engine's own queue. */
const MAX_DOUBLINGS = 4;

const whereOverdue = lte(jobs.dueAt, sql`now()`);

/** A suspended organization's other jobs stay queued until it is resumed. */
export function whereHeld(services: Services, name: SQL, organizationId: SQL): SQL {
  const exempt = namesOfJobs(services, (job) => job.runsWhileSuspended);
  return sql`(${notInArray(name, exempt)} and exists (
    select from organizations where organizations.id = ${organizationId} and suspended_at is not null))`;
}

/** An engine may accept jobs and run none, as Inngest does until the app is synced. Nothing fails, so warn of it. */
async function requeueUnstarted({ db, log }: Services): Promise<void> {
  const whereLate = sql<boolean>`${jobs.createdAt} < now() - interval '5 minutes'`;
  const cause = sql`coalesce(${jobs.cause}, case when ${whereLate} then 'No worker has taken this up yet.' end)`;
  const requeued = await db
    .update(jobs)
    .set({ state: "queued", cause })
    .where(and(eq(jobs.state, "dispatched"), whereOverdue))
    .returning({ isLate: whereLate });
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

/** Queues again the jobs that the engine never started, and counts a failure for each whose lease has ended. */
export async function reclaimLostJobs(services: Services): Promise<void> {
  await requeueUnstarted(services);
  const abandoned = await services.db
    .select()
    .from(jobs)
    // In a rolling upgrade, a job that only the newer release knows is left to it.
    .where(and(eq(jobs.state, "running"), whereOverdue, inArray(jobs.name, [...services.jobs.keys()])));
  for (const row of abandoned) {
    await recordFailure(
      services,
      row,
      new ArveError("unavailable", "The server stopped in the middle of this."),
    );
  }
}

/**
 * Marks due jobs as dispatched, and returns them. Each organization gets only a few of a kind at a time. The rest
 * of its backlog waits in the table and not in the engine's queue, where it would delay other organizations.
 */
export function claimDueJobs(
  services: Services,
  patienceSeconds: number,
  bulkCapacity?: number,
): Promise<DispatchedJob[]> {
  const shares = Object.fromEntries(
    [...services.jobs].map(([name, { lane }]) => [name, LANES[lane].perOrganization]),
  );
  const capacities = Object.fromEntries(
    [...services.jobs].map(([name, { lane }]) => [name, lane === "bulk" ? bulkCapacity : undefined]),
  );
  return services.db.transaction(async (tx) => {
    await tx.execute(sql`select ${endIfSilentFor(30)}, pg_advisory_xact_lock(hashtext('arve dispatch'))`);
    // A queue is one organization's jobs of one name. The recursion finds each queue with one look into an index,
    // so a long backlog costs no more than a short one.
    const claimed = await tx.execute<DispatchedJob>(sql`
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
        order by due_at limit ${MAX_JOBS_PER_CLAIM}
      )
      update jobs set state = 'dispatched', holder = null, handovers = handovers + 1,
        due_at = now() + make_interval(secs => ${patienceSeconds} * 2 ^ least(handovers, ${MAX_DOUBLINGS}))
      where id in (select id from chosen) and state = 'queued'
      returning id, name, handovers`);
    return [...claimed];
  });
}

/** Returns whether any job was due. If the engine refuses them, they are sent again a few seconds later. */
export async function dispatchDueJobs(services: Services, engine: JobEngine): Promise<boolean> {
  await engine.sync?.();
  const due = await claimDueJobs(services, engine.patienceSeconds, engine.bulkCapacity);
  if (due.length === 0) return false;
  try {
    await engine.dispatch(due);
    return true;
  } catch (error) {
    const whereClaimed = inArray(
      jobs.id,
      due.map(({ id }) => id),
    );
    await services.db
      .update(jobs)
      .set({ dueAt: inSeconds(WAIT_FOR_ENGINE_SECONDS), handovers: sql`${jobs.handovers} - 1` })
      .where(and(whereClaimed, eq(jobs.state, "dispatched")));
    throw error;
  }
}

/** Every instance enqueues each period's run, and the unique key keeps only the first. */
async function enqueueSchedules(services: Services, lastKeys: Map<string, string>): Promise<void> {
  for (const [name, { type, everyMinutes }] of services.jobs) {
    if (!everyMinutes) continue;
    const uniqueKey = `${name} ${Math.floor(Date.now() / (everyMinutes * 60_000))}`;
    if (lastKeys.get(name) === uniqueKey) continue;
    await enqueueJob(services.db, { organizationId: null }, { type, payload: {}, uniqueKey });
    lastKeys.set(name, uniqueKey);
  }
}

/**
 * Hands recorded jobs to the engine as they fall due, until the function that it returns is called.
 * It wakes on a notification, but also polls, because no notification arrives through a pooler in transaction mode.
 * It polls quickly after finding work, so that a backlog keeps moving, and slows down to once a tick when idle.
 */
export async function startDispatcher(services: Services, engine: JobEngine): Promise<() => Promise<void>> {
  const scheduleKeys = new Map<string, string>();
  let lastTick = 0;
  let pauseMs = TICK_MS;
  let stopping = false;
  let wake = (): void => {};
  const listener = await services.db.$client
    .listen(JOBS_CHANNEL, () => wake())
    .catch((err: unknown) =>
      services.log.warn({ err }, "LISTEN was refused, so a job may wait a second to start"),
    );

  async function runRound(): Promise<void> {
    if (Date.now() - lastTick >= TICK_MS) {
      lastTick = Date.now();
      await enqueueSchedules(services, scheduleKeys);
      await reclaimLostJobs(services);
    }
    if (await dispatchDueJobs(services, engine)) pauseMs = SHORTEST_PAUSE_MS;
  }

  async function loop(): Promise<void> {
    while (!stopping) {
      // Made first, so that a notification during the round is not missed.
      const woken = new Promise<void>((resolve) => (wake = resolve));
      await runRound().catch((err: unknown) =>
        services.log.error({ err }, "Jobs could not be dispatched, and will wait"),
      );
      const tick = setTimeout(wake, pauseMs);
      pauseMs = Math.min(pauseMs * 2, TICK_MS);
      await woken;
      clearTimeout(tick);
    }
  }

  const running = loop();
  return async () => {
    stopping = true;
    wake();
    await running;
    await listener
      ?.unlisten()
      .catch((err: unknown) => services.log.warn({ err }, "UNLISTEN failed while stopping"));
  };
}
