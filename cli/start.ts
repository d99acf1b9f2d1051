import { existsSync } from "node:fs";
import type { RequestListener, Server } from "node:http";
import { join } from "node:path";
import { StartupError } from "@/lib/core/errors";
import { captureConsole } from "@/lib/platform/log";
import { type Metrics, provideServices, type Services } from "@/lib/platform/services";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { readSettings } from "@/lib/platform/settings/settings";
import {
  answerHealth,
  answerStillStarting,
  logRequest,
  refuseEarly,
  refuseExcessPage,
} from "@/lib/server/http/before-next";
import { checkForwardedHeaders } from "@/lib/server/http/client-address";
import { closingAfter, type Defer, untilSignalled } from "@/lib/server/startup/closing";
import { openServices } from "@/lib/server/startup/open-services";
import { drain, listen } from "./web-server";

export interface StartOptions {
  dev?: boolean;
}

async function openApp(
  services: Services,
  httpServer: Server,
  dev: boolean,
  defer: Defer,
): Promise<RequestListener> {
  const { host, port } = services.settings;
  const { default: next } = await import("next");
  provideServices(services);
  const app = next({ dev, dir: PACKAGE_ROOT, hostname: host, port, httpServer });
  await app.prepare();
  defer(() => app.close());

  const handle = app.getRequestHandler();
  return (request, response) => {
    checkForwardedHeaders(request, services.settings);
    logRequest(services.log, request, response, () => {
      if (refuseEarly(request, response)) return;
      refuseExcessPage(services, request, response)
        .then((isRefused) => (isRefused ? undefined : handle(request, response)))
        .catch((error: unknown) => {
          services.log.error({ err: error }, "A request failed");
          response.destroy();
        });
    });
  };
}

async function startMetrics(services: Services, defer: Defer): Promise<Metrics | undefined> {
  if (!services.settings.metricsToken) return undefined;
  const metrics = (await import("@/lib/server/metrics/open-metrics")).openMetrics(services);
  defer(async () => metrics.close());
  return metrics;
}

export async function start({ dev = false }: StartOptions): Promise<void> {
  const settings = readSettings();
  if (!dev && !existsSync(join(PACKAGE_ROOT, ".next/BUILD_ID"))) {
    throw new StartupError("Arve is not built yet; run `npm start`, which builds it first.");
  }
  // Next.js and React read these as they load.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  const signalled = untilSignalled();

  await closingAfter(async (defer) => {
    const started: { services?: Services; app?: RequestListener } = {};
    // The port comes first, so that a taken one is reported before anything else is started.
    const server = (await listen(settings)).on("request", (request, response) => {
      if (answerHealth(request, response, started.services)) return;
      if (started.app) started.app(request, response);
      else answerStillStarting(response);
    });
    defer(() => drain(server));
    const services = await openServices(settings, defer);
    // Imported late, because mail is written with React.
    const { openJobs } = await import("@/lib/server/startup/start-jobs");
    const { serveJobs, startJobs } = await openJobs(services, defer);
    const metrics = await startMetrics(services, defer);
    const [app] = await Promise.all([
      openApp({ ...services, serveJobs, metrics }, server, dev, defer),
      services.renderer.warmUp(),
    ]);
    Object.assign(started, { services, app });
    await startJobs();
    if (!dev) captureConsole(services.log);
    console.log(`Arve is ready at ${settings.appUrl}`);

    await signalled;
    // In development the pages hold a connection open for ever, to hear of edits.
    await drain(server, dev ? 0 : undefined);
  });
  // Next.js leaves timers running.
  process.exit();
}
