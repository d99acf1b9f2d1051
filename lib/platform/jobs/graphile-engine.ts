import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { sql } from "drizzle-orm";
import { Logger, run, runMigrations, type Runner, type WorkerEvents, type WorkerPool } from "graphile-worker";
import { urlForPg } from "@/db/client";
import type { Services } from "@/lib/platform/services";
import { type Lane, LANES, jobNamed } from "./define-job";
import type { DispatchedJob, JobEngine } from "./dispatcher";
import { LEASE_SECONDS, runJob } from "./run-job";

function loggerFor({ log }: Services): Logger {
  return new Logger(() => (level, message) => log[String(level) === "error" ? "warn" : "debug"](message));
}

/** Some hosts grant every new table to a public role. This puts row-level security on those of graphile-worker. */
async function secureSchema({ db }: Services): Promise<void> {
  await db.execute(sql`do $$ declare relation record; begin
    for relation in
      select oid::regclass as name, relkind, relrowsecurity, reloptions from pg_class
      where relnamespace = 'graphile_worker'::regnamespace order by oid
    loop
      if relation.relkind = 'r' and not relation.relrowsecurity then
        execute format('alter table %s enable row level security', relation.name);
      elsif relation.relkind = 'v' and relation.reloptions is null
        and current_setting('server_version_num')::int >= 150000 then
        execute format('alter view %s set (security_invoker = true)', relation.name);
      end if;
    end loop;
  end $$`);
}

function startRunner(
  services: Services,
  connectionString: string,
  lane: Lane,
  events: WorkerEvents,
): Promise<Runner> {
  return run({
    connectionString,
    // A pooler may run each statement on another backend.
    noPreparedStatements: true,
    events,
    concurrency: LANES[lane].workers,
    // These only fetch and finish jobs. The work itself uses the server's connections.
    maxPoolSize: 3,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: loggerFor(services),
    taskList: {
      async [lane](payload): Promise<void> {
        const { id, name } = payload as DispatchedJob;
        const attempt = { jobId: id, holder: randomUUID(), patienceSeconds: LEASE_SECONDS };
        // The dispatcher sends the job again. If this threw, graphile-worker would keep its own row for ever.
        await runJob(services, name, attempt).catch((err: unknown) =>
          services.log.warn({ err, jobId: id }, "A job could not be run, and will be dispatched again"),
        );
      },
    },
  });
}

/** Runs jobs in this process, with graphile-worker: a pool of workers for each lane. */
export async function openGraphileEngine(services: Services): Promise<JobEngine> {
  const connectionString = await urlForPg(services.db, services.databaseUrl);
  const runners = new Map<Lane, Runner>();
  const workers = new Map<Lane, WorkerPool>();

  /** A runner gives up after too long without its database, and is then started again. */
  async function runnerOf(lane: Lane): Promise<Runner> {
    const running = runners.get(lane);
    if (running) return running;
    const events: WorkerEvents = new EventEmitter();
    events.on("pool:create", ({ workerPool }) => workers.set(lane, workerPool));
    const runner = await startRunner(services, connectionString, lane, events);
    runners.set(lane, runner);
    void runner.promise
      .catch((err: unknown) => services.log.error({ err }, "The job runner stopped"))
      .finally(() => runners.delete(lane));
    return runner;
  }
  await runMigrations({ connectionString, logger: loggerFor(services) });
  await secureSchema(services);
  for (const lane of Object.keys(LANES) as Lane[]) await runnerOf(lane);

  return {
    patienceSeconds: LEASE_SECONDS,
    async dispatch(due) {
      for (const job of due) {
        const { lane } = jobNamed(services, job.name);
        const runner = await runnerOf(lane);
        // The key keeps a job's place if it is still waiting, and replaces one that a dead process has
        // locked, which graphile-worker would itself free only after four hours. Retries are left to the jobs table.
        await runner.addJob(lane, job, { jobKey: job.id, jobKeyMode: "preserve_run_at", maxAttempts: 1 });
        // Behind a pooler the workers hear no notification, and would find the job only at their next poll.
        workers.get(lane)?.nudge(1);
      }
    },
    async stop() {
      await Promise.all([...runners.values()].map((runner) => runner.stop()));
    },
  };
}
