import { and, eq, inArray } from "drizzle-orm";
import { jobs } from "@/db/schema/jobs";
import type { Services } from "@/lib/services";
import { type JobName, SCHEDULES } from "./all-jobs";
import { claimDueJobs, reclaimLostJobs } from "./claim-jobs";
import type { JobEngine } from "./engine";
import { enqueueJob, JOBS_CHANNEL } from "./enqueue-job";
import { inSeconds } from "./job-state";

const TICK_MS = 1000;
const WAIT_FOR_ENGINE_SECONDS = 5;

async function dispatchDueJobs(services: Services, engine: JobEngine): Promise<void> {
  const due = await claimDueJobs(services, engine.patienceSeconds);
  if (due.length === 0) return;
  try {
    await engine.dispatch(due);
  } catch (error) {
    const these = inArray(
      jobs.id,
      due.map(({ id }) => id),
    );
    await services.db
      .update(jobs)
      .set({ dueAt: inSeconds(WAIT_FOR_ENGINE_SECONDS) })
      .where(and(these, eq(jobs.state, "dispatched")));
    throw error;
  }
}

/** Every instance asks for each period's run, and the key lets one of them have it. */
async function enqueueSchedules({ db }: Services, lastKeys: Map<string, string>): Promise<void> {
  for (const [name, minutes] of Object.entries(SCHEDULES)) {
    const uniqueKey = `${name} ${Math.floor(Date.now() / (minutes * 60_000))}`;
    if (lastKeys.get(name) === uniqueKey) continue;
    await enqueueJob(db, { organizationId: null }, { name: name as JobName, payload: {}, uniqueKey });
    lastKeys.set(name, uniqueKey);
  }
}

/** Hands recorded jobs to the engine as they fall due, until the function that it returns is called. */
export async function startDispatcher(services: Services, engine: JobEngine): Promise<() => Promise<void>> {
  const scheduleKeys = new Map<string, string>();
  let lastTick = 0;
  let stopping = false;
  let wake = (): void => {};
  const listener = await services.db.$client.listen(JOBS_CHANNEL, () => wake());

  async function turn(): Promise<void> {
    if (Date.now() - lastTick >= TICK_MS) {
      lastTick = Date.now();
      await enqueueSchedules(services, scheduleKeys);
      await reclaimLostJobs(services);
    }
    await dispatchDueJobs(services, engine);
  }

  async function loop(): Promise<void> {
    while (!stopping) {
      // Made before the turn, so that news which comes during it is not missed.
      const woken = new Promise<void>((resolve) => (wake = resolve));
      await turn().catch((err: unknown) =>
        services.log.error({ err }, "Jobs could not be dispatched, and will wait"),
      );
      const tick = setTimeout(wake, TICK_MS);
      await woken;
      clearTimeout(tick);
    }
  }

  const running = loop();
  return async () => {
    stopping = true;
    wake();
    await running;
    await listener.unlisten().catch((err: unknown) => services.log.warn({ err }, "The database went first"));
  };
}
