import { once } from "node:events";
import { count, gt, inArray, sql } from "drizzle-orm";
import { collectDefaultMetrics, Gauge, Registry } from "prom-client";
import { emails } from "@/db/schema/emails";
import { jobs } from "@/db/schema/jobs";
import { emailStatus } from "@/lib/accounts/outbox/emails";
import { emailSchema } from "@/lib/accounts/outbox/schemas";
import { detailedState, DETAILED_STATES, UNFINISHED_STATES } from "@/lib/platform/jobs/list-jobs";
import type { Metrics, Services } from "@/lib/platform/services";
import { measureRequests } from "./request-metrics";

/** Well within the ten seconds that Prometheus waits by default. */
const DATABASE_TIMEOUT_MS = 3000;

function gauge(registry: Registry, name: string, help: string, ...labelNames: string[]): Gauge {
  return new Gauge({ name, help, labelNames, registers: [registry] });
}

/** Every known series is given, at zero if need be, since an alert cannot compare a missing one. */
async function countJobs(services: Services, registry: Registry): Promise<void> {
  const stateOfJob = detailedState(services);
  const since = sql`case when ${stateOfJob} in ('due', 'failed') then ${jobs.dueAt} else ${jobs.createdAt} end`;
  const rows = await services.db
    .select({
      name: jobs.name,
      state: stateOfJob,
      count: count(),
      age: sql`extract(epoch from now() - min(${since}))`.mapWith(Number),
    })
    .from(jobs)
    .where(inArray(jobs.state, UNFINISHED_STATES))
    .groupBy(sql`1, 2`);
  const counts = gauge(registry, "arve_jobs", "Jobs that are not done", "name", "state");
  const ages = gauge(registry, "arve_jobs_oldest_age_seconds", "The age of the oldest", "name", "state");
  for (const name of services.jobs.keys()) {
    for (const state of DETAILED_STATES) {
      const row = rows.find((each) => each.name === name && each.state === state);
      counts.set({ name, state }, row?.count ?? 0);
      ages.set({ name, state }, row?.age ?? 0);
    }
  }
}

async function countEmails({ db }: Services, registry: Registry): Promise<void> {
  const rows = await db
    .select({ status: emailStatus, count: count() })
    .from(emails)
    .where(gt(emails.createdAt, sql`now() - interval '1 day'`))
    .groupBy(sql`1`);
  const counts = gauge(registry, "arve_emails_last_day", "Emails written in the last 24 hours", "status");
  for (const status of emailSchema.shape.status.options)
    counts.set({ status }, rows.find((row) => row.status === status)?.count ?? 0);
}

async function readDatabase(services: Services): Promise<string | undefined> {
  const registry = new Registry();
  try {
    await countJobs(services, registry);
    await countEmails(services, registry);
    return await registry.metrics();
  } catch (err) {
    services.log.warn({ err }, "The metrics of jobs and mail could not be read");
    return undefined;
  }
}

export function openMetrics(services: Services): Metrics & { close(): void } {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const databaseUp = gauge(registry, "arve_database_up", "Whether jobs and mail could be counted");
  const renders = gauge(registry, "arve_render_tasks", "Tasks of this instance's render workers", "state");
  const workers = gauge(registry, "arve_render_workers", "This instance's render workers");
  let reading: Promise<string | undefined> | undefined;

  /** The process is reported on even while the database is down, which is when it is needed most. */
  async function read(): Promise<string> {
    // Scrapes share a reading that is under way, so a slow database is not asked again and again.
    reading ??= readDatabase(services).finally(() => (reading = undefined));
    const timedOut = once(AbortSignal.timeout(DATABASE_TIMEOUT_MS), "abort").then(() => undefined);
    const ofDatabase = await Promise.race([reading, timedOut]);
    databaseUp.set(ofDatabase === undefined ? 0 : 1);
    const load = services.renderer.load();
    renders.set({ state: "waiting" }, load.waiting);
    renders.set({ state: "running" }, load.running);
    workers.set(load.workers);
    return `${await registry.metrics()}\n${ofDatabase ?? ""}`;
  }
  return { contentType: registry.contentType, read, close: measureRequests(registry) };
}
