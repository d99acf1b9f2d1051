import { randomUUID } from "node:crypto";
import { Logger, run, type Runner } from "graphile-worker";
import { urlForPg } from "@/db/url-for-pg";
import type { Services } from "@/lib/services";
import { jobNamed } from "./all-jobs";
import { type Lane, LANES } from "./define-job";
import type { Dispatched, JobEngine } from "./engine";
import { LEASE_SECONDS, runSteps } from "./run-step";

function startRunner(services: Services, connectionString: string, lane: Lane): Promise<Runner> {
  const patienceSeconds = LEASE_SECONDS;
  return run({
    connectionString,
    concurrency: LANES[lane].workers,
    // These only fetch and finish jobs. The work itself uses the server's connections.
    maxPoolSize: 3,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: new Logger(
      () => (level, message) => services.log[String(level) === "error" ? "warn" : "debug"](message),
    ),
    taskList: {
      async [lane](payload): Promise<void> {
        const { id, name } = payload as Dispatched;
        await runSteps(services, name, { jobId: id, holder: randomUUID(), patienceSeconds });
      },
    },
  });
}

/** Runs jobs in this process, with graphile-worker: a pool of workers for each lane. */
export async function openGraphileEngine(services: Services): Promise<JobEngine> {
  const connectionString = await urlForPg(services.db, services.databaseUrl);
  const runners = new Map<Lane, Runner>();

  /** A runner gives up after too long without its database, and is then started again. */
  async function runnerOf(lane: Lane): Promise<Runner> {
    const running = runners.get(lane);
    if (running) return running;
    const runner = await startRunner(services, connectionString, lane);
    runners.set(lane, runner);
    void runner.promise
      .catch((err: unknown) => services.log.error({ err }, "The job runner stopped"))
      .finally(() => runners.delete(lane));
    return runner;
  }
  for (const lane of Object.keys(LANES) as Lane[]) await runnerOf(lane);

  return {
    patienceSeconds: LEASE_SECONDS,
    async dispatch(due) {
      for (const job of due) {
        const { lane } = jobNamed(job.name);
        // The key keeps a job's place if it is still waiting, and replaces one that a dead process has
        // locked, which graphile-worker would itself free only after four hours.
        await (
          await runnerOf(lane)
        ).addJob(lane, job, { jobKey: job.id, jobKeyMode: "preserve_run_at", maxAttempts: 2 });
      }
    },
    async stop() {
      await Promise.all([...runners.values()].map((runner) => runner.stop()));
    },
  };
}
