import { once } from "node:events";
import { type JobEngine, startDispatcher } from "@/lib/platform/jobs/dispatcher";
import type { Services } from "@/lib/platform/services";
import type { Defer } from "./closing";

const GRACE_MS = 20_000;

async function openEngine(services: Services): Promise<JobEngine> {
  const { inngest } = services.settings;
  if (inngest)
    return (await import("@/lib/platform/jobs/inngest-engine")).openInngestEngine(services, inngest);
  return (await import("@/lib/platform/jobs/graphile-engine")).openGraphileEngine(services);
}

/** Only the server runs jobs. Those that another command records wait for it. */
export async function openJobs(
  services: Services,
  defer: Defer,
): Promise<{ serveJobs: JobEngine["serve"]; startJobs: () => Promise<void> }> {
  const engine = await openEngine(services);
  let stopDispatcher: (() => Promise<void>) | undefined;
  // A job that outlasts the grace is cut off, and resumes when its lease runs out.
  defer(() => Promise.race([engine.stop(), once(AbortSignal.timeout(GRACE_MS), "abort")]));
  defer(async () => stopDispatcher?.());
  return {
    serveJobs: engine.serve,
    startJobs: async () => void (stopDispatcher = await startDispatcher(services, engine)),
  };
}
