import { eventType, Inngest, type InngestFunction, NonRetriableError } from "inngest";
import { serve } from "inngest/edge";
import { z } from "zod";
import { type InngestSettings, isLoopbackUrl } from "@/lib/platform/settings/job-settings";
import { ArveError } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { type JobEngine, resendUnstarted } from "./dispatcher";
import { LANES, jobNamed } from "./define-job";
import { runJob } from "./run-job";

const PATIENCE_SECONDS = 90;
/** A run that has begun is seldom lost, but its next step may wait in Inngest's queue or for a retry. */
const PATIENCE_BETWEEN_STEPS_SECONDS = 600;
const SEND_TIMEOUT_MS = 10_000;
const SYNC_WAIT_MS = { first: 5000, longest: 300_000 };
const SERVE_PATH = "/api/inngest";

/** Inngest is told a job's id and nothing else, so it holds no customer's data and no event nears its size limit. */
const eventSchema = z.object({ jobId: z.string() });

function eventName(job: string): string {
  return `arve/${job}`;
}

export function createInngestClient(services: Services, settings: InngestSettings): Inngest {
  const { eventKey, signingKey, signingKeyFallback, baseUrl, isDev } = settings;
  return new Inngest({
    id: "arve",
    eventKey,
    signingKey,
    signingKeyFallback,
    baseUrl,
    // Always given, or the SDK would turn its signature check off for INNGEST_DEV alone.
    isDev,
    // Each step is a request of its own, which any instance can answer.
    checkpointing: false,
    logger: services.log.child({}, { level: services.log.level === "silent" ? "silent" : "warn" }),
    fetch: (input, init) =>
      fetch(input, { ...init, signal: init?.signal ?? AbortSignal.timeout(SEND_TIMEOUT_MS) }),
  });
}

export function createInngestFunction(
  services: Services,
  client: Inngest,
  name: string,
): InngestFunction.Like {
  const { title, lane } = jobNamed(services, name);
  return client.createFunction(
    {
      id: name,
      name: title,
      triggers: [eventType(eventName(name), { schema: eventSchema })],
      // Only for a request that was cut off. A step that fails is retried by the jobs table, as a new run.
      retries: 3,
      ...(lane === "bulk" && { concurrency: { limit: LANES.bulk.workers } }),
    },
    async ({ event, step, runId }) => {
      const run = { jobId: event.data.jobId, holder: runId, patienceSeconds: PATIENCE_BETWEEN_STEPS_SECONDS };
      const outcome = await runJob(services, name, run, {
        run: (id, work) => step.run(id, work),
        pause: (id) => step.sleep(id, "20s"),
      });
      if (outcome === "failed")
        throw new NonRetriableError(`${title} failed. Arve's dashboard has the cause.`);
      return outcome;
    },
  );
}

/** `inngest dev` signs nothing, so refuse calls from web pages, including those made through DNS rebinding. */
function refuseUnlessLocal({ headers }: Request): void {
  if (headers.has("origin") || !isLoopbackUrl(`http://${headers.get("host") ?? ""}`))
    throw new ArveError("forbidden", "With INNGEST_DEV, only a program on this machine may call this route.");
}

/** Inngest accepts an event that it has no function for, and drops it. So the app is synced before any is sent. */
class AppSync {
  private isWanted = true;
  private failures = 0;
  private notBefore = 0;

  constructor(
    private readonly services: Services,
    private readonly register: () => Promise<Response>,
  ) {}

  request(): void {
    this.isWanted = true;
  }

  /** A failed sync does not stop dispatching, because the app may have been synced before. */
  async runIfDue(): Promise<void> {
    const { log } = this.services;
    const now = this.services.now().getTime();
    if (!this.isWanted || now < this.notBefore) return;
    const response = await this.register();
    const answer = await response.text();
    // The SDK answers 200 to a refusal whose body names no status, so check its message too.
    if (!response.ok || !answer.includes("Successfully registered")) {
      this.notBefore = now + Math.min(SYNC_WAIT_MS.first * 2 ** this.failures++, SYNC_WAIT_MS.longest);
      log.error({ answer }, "The app could not be synced with Inngest, and will be later");
      return;
    }
    if (this.failures > 0) await resendUnstarted(this.services);
    this.isWanted = false;
    this.failures = 0;
    this.notBefore = now + PATIENCE_SECONDS * 1000;
    log.info("The app is synced with Inngest");
  }
}

/** Runs jobs by sending Inngest an event for each, after which it calls /api/inngest for each step. */
export function openInngestEngine(services: Services, settings: InngestSettings): JobEngine {
  const { serveOrigin, isDev, ignoresDev } = settings;
  if (ignoresDev) services.log.warn("INNGEST_DEV is ignored, because INNGEST_SIGNING_KEY is set");
  const client = createInngestClient(services, settings);
  const functions = [...services.jobs.keys()].map((name) => createInngestFunction(services, client, name));
  const app = { client, functions, serveOrigin, servePath: SERVE_PATH };
  const answer = serve(app);
  // No request from outside reaches this handler, so it works even with INNGEST_ENABLE_UNAUTHED_SYNC=false.
  const answerOwn = serve({ ...app, enableUnauthedSync: true });
  const ownRequest = { method: "PUT", headers: { host: new URL(serveOrigin).host } };
  const sync = new AppSync(services, () => answerOwn(new Request(serveOrigin + SERVE_PATH, ownRequest)));

  return {
    patienceSeconds: PATIENCE_SECONDS,
    bulkCapacity: LANES.bulk.workers,
    sync: () => sync.runIfDue(),
    async dispatch(due) {
      // Inngest may have forgotten the app if it starts no job or was away, as `inngest dev` does on a restart.
      if (due.some(({ handovers }) => handovers > 1)) sync.request();
      await sync.runIfDue();
      try {
        // The events have no id of ours, since Inngest would drop a job's second attempt as a repeat.
        await client.send(due.map(({ id, name }) => ({ name: eventName(name), data: { jobId: id } })));
      } catch (error) {
        sync.request();
        throw error;
      }
    },
    async serve(request) {
      if (isDev) refuseUnlessLocal(request);
      return answer(request);
    },
    // Its steps are requests, which the web server lets finish.
    stop: () => Promise.resolve(),
  };
}
