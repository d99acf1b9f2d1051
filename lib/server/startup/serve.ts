// The life of the server, from opening the port to closing Postgres. instrumentation.ts starts it.
import { once } from "node:events";
import { sep } from "node:path";
import { StartupError } from "@/lib/core/errors";
import { type JobEngine, startDispatcher } from "@/lib/platform/jobs/dispatcher";
import { captureConsole } from "@/lib/platform/log";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { type Metrics, provideServices, type Services } from "@/lib/platform/services";
import type { Settings } from "@/lib/platform/settings/settings";
import { createRequestGate } from "@/lib/server/http/before-next";
import { closingAfter, type Defer, sentenceForOperator, untilSignalled } from "./closing";
import { openServices } from "./open-services";
import { findNextServer, listenInFrontOf, removeNextSignalListeners } from "./web-server";

const JOB_GRACE_MS = 20_000;

/** The standalone server.js changes to its own folder, so the default DATA_DIR can land inside the build. */
function refuseDataInsideBuild({ dataDir, databaseUrl, s3, authSecret }: Settings): void {
  const isInBuild =
    PACKAGE_ROOT.endsWith(`${sep}.next${sep}standalone`) && dataDir.startsWith(PACKAGE_ROOT + sep);
  if (!isInBuild || (databaseUrl && s3 && authSecret)) return;
  throw new StartupError(
    `DATA_DIR (${dataDir}) is inside .next, which the next build deletes; set it to a full path elsewhere.`,
  );
}

async function openJobEngine(services: Services): Promise<JobEngine> {
  const { inngest } = services.settings;
  if (inngest)
    return (await import("@/lib/platform/jobs/inngest-engine")).openInngestEngine(services, inngest);
  return (await import("@/lib/platform/jobs/graphile-engine")).openGraphileEngine(services);
}

/** Only the server runs jobs. Those that another command records wait for it. */
async function openJobs(
  services: Services,
  defer: Defer,
): Promise<{ serveJobs: JobEngine["serve"]; startJobs: () => Promise<void> }> {
  const engine = await openJobEngine(services);
  let stopDispatcher: (() => Promise<void>) | undefined;
  // A job that outlasts the grace is cut off, and resumes when its lease runs out.
  defer(() => Promise.race([engine.stop(), once(AbortSignal.timeout(JOB_GRACE_MS), "abort")]));
  defer(async () => stopDispatcher?.());
  return {
    serveJobs: engine.serve,
    startJobs: async () => void (stopDispatcher = await startDispatcher(services, engine)),
  };
}

async function startMetrics(services: Services, defer: Defer): Promise<Metrics | undefined> {
  if (!services.settings.metricsToken) return undefined;
  const metrics = (await import("@/lib/server/metrics/open-metrics")).openMetrics(services);
  defer(() => metrics.close());
  return metrics;
}

async function serveUntilSignalled(defer: Defer, letNextServe: () => void): Promise<void> {
  const isDev = process.env.NODE_ENV === "development";
  const next = findNextServer();
  const { settings } = next;
  refuseDataInsideBuild(settings);
  const signalled = untilSignalled();
  removeNextSignalListeners();

  // The port comes first, so that a taken one is reported before anything else is started.
  const { gate, openGate } = createRequestGate();
  const webServer = await listenInFrontOf(next, gate, { isDev });
  const services = await openServices(settings, defer);
  const { serveJobs, startJobs } = await openJobs(services, defer);
  const metrics = await startMetrics(services, defer);
  if (isDev) services.renderer.followWorkerFile();
  await services.renderer.warmUp();
  provideServices({ ...services, serveJobs, metrics });

  // Deferred last, so that requests finish before anything that they use is closed.
  defer(webServer.drain);
  openGate(services);
  await webServer.earlyRequestsChecked;
  letNextServe();
  // Only now, because syncing makes Inngest call us back.
  await startJobs();
  if (!isDev) captureConsole(services.log);
  console.log(`Arve is ready at ${settings.appUrl}`);
  await signalled;
}

/** Resolves once Next.js may serve. The server runs on, and ends the process when it stops or cannot start. */
export function serve(): Promise<void> {
  return new Promise((resolve) => {
    void closingAfter((defer) => serveUntilSignalled(defer, resolve))
      .catch((error: unknown) => {
        console.error(sentenceForOperator(error) ?? error);
        process.exitCode = 1;
      })
      // Next.js leaves timers running.
      .finally(() => process.exit());
  });
}
