import { eventType, Inngest, type InngestFunction, NonRetriableError } from "inngest";
import { serve } from "inngest/edge";
import { z } from "zod";
import type { InngestSettings } from "@/lib/config/job-settings";
import type { Services } from "@/lib/services";
import { JOBS, jobNamed } from "./all-jobs";
import { LANES } from "./define-job";
import type { JobEngine } from "./engine";
import { runSteps } from "./run-step";

const PATIENCE_SECONDS = 90;
const SEND_TIMEOUT_MS = 10_000;

/** Inngest is told a job's id and nothing else, so it holds no customer's data and no event nears its size limit. */
const eventSchema = z.object({ jobId: z.string() });

function eventName(job: string): string {
  return `arve/${job}`;
}

export function createInngestClient(services: Services, settings: InngestSettings): Inngest {
  return new Inngest({
    id: "arve",
    ...settings,
    // Said outright, because INNGEST_DEV in the environment would otherwise turn the signature check off.
    isDev: false,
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
  const { title, lane } = jobNamed(name);
  return client.createFunction(
    {
      id: name,
      name: title,
      triggers: [eventType(eventName(name), { schema: eventSchema })],
      // These are for a request that broke off. A step that fails is planned again in the jobs table.
      retries: 3,
      ...(lane === "bulk" && { concurrency: { limit: LANES.bulk.workers } }),
    },
    async ({ event, step, runId }) => {
      const run = { jobId: event.data.jobId, holder: runId, patienceSeconds: PATIENCE_SECONDS };
      const outcome = await runSteps(services, name, run, (stepName, work) => step.run(stepName, work));
      if (outcome === "failed")
        throw new NonRetriableError(`${title} failed. Arve's dashboard has the cause.`);
      return outcome;
    },
  );
}

/** Runs jobs by sending Inngest an event for each, whereupon it calls /api/inngest for each step. */
export function openInngestEngine(services: Services, settings: InngestSettings): JobEngine {
  const client = createInngestClient(services, settings);
  const functions = Object.keys(JOBS).map((name) => createInngestFunction(services, client, name));
  return {
    patienceSeconds: PATIENCE_SECONDS,
    async dispatch(due) {
      // The events have no id of ours, since Inngest would drop a job's second attempt as a repeat.
      await client.send(due.map(({ id, name }) => ({ name: eventName(name), data: { jobId: id } })));
    },
    serve: serve({ client, functions, serveOrigin: services.settings.appUrl, servePath: "/api/inngest" }),
    // Its steps are requests, which the web server lets finish.
    stop: () => Promise.resolve(),
  };
}
