import { and, eq, inArray, sql } from "drizzle-orm";
import { jobs } from "@/db/schema/jobs";
import type { Services } from "@/lib/platform/services";
import { claimDueJobs, reclaimLostJobs } from "./claim-jobs";
import type { JobEngine } from "./engine";
import { enqueueJob, JOBS_CHANNEL } from "./enqueue-job";
import { inSeconds } from "./job-state";

const TICK_MS = 1000;
const SHORTEST_PAUSE_MS = 50;
const WAIT_FOR_ENGINE_SECONDS = 5;

/** Returns whether there were any. */
export async function dispatchDueJobs(services: Services, engine: JobEngine): Promise<boolean> {
  await engine.sync?.();
  const due = await claimDueJobs(services, engine.patienceSeconds, engine.bulkCapacity);
  if (due.length === 0) return false;
  try {
    await engine.dispatch(due);
    return true;
  } catch (error) {
    const these = inArray(
      jobs.id,
      due.map(({ id }) => id),
    );
    await services.db
      .update(jobs)
      .set({ dueAt: inSeconds(WAIT_FOR_ENGINE_SECONDS), handovers: sql`${jobs.handovers} - 1` })
      .where(and(these, eq(jobs.state, "dispatched")));
    throw error;
  }
}

/** Every instance asks for each period's run, and the key lets one of them have it. */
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
 * Notifications only hasten it, because none arrives through a pooler in transaction mode. It also looks for itself:
 * soon after it has found work, so that a backlog keeps moving, and then ever less often, down to once a tick.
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

  async function turn(): Promise<void> {
    if (Date.now() - lastTick >= TICK_MS) {
      lastTick = Date.now();
      await enqueueSchedules(services, scheduleKeys);
      await reclaimLostJobs(services);
    }
    if (await dispatchDueJobs(services, engine)) pauseMs = SHORTEST_PAUSE_MS;
  }

  async function loop(): Promise<void> {
    while (!stopping) {
      // Made before the turn, so that news which comes during it is not missed.
      const woken = new Promise<void>((resolve) => (wake = resolve));
      await turn().catch((err: unknown) =>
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
    await listener?.unlisten().catch((err: unknown) => services.log.warn({ err }, "The database went first"));
  };
}
