import { existsSync } from "node:fs";
import type { RequestListener, Server } from "node:http";
import { join } from "node:path";
import { readSettings } from "@/lib/config/settings";
import { ArveError, StartupError } from "@/lib/errors";
import { ALIVE_PATH } from "@/lib/health";
import { vetForwardedHeaders } from "@/lib/http/client-address";
import { refuseEarly } from "@/lib/http/refuse-early";
import { logRequest } from "@/lib/http/request-log";
import { captureConsole } from "@/lib/log";
import { PACKAGE_ROOT } from "@/lib/package-root";
import { provideServices, type Services } from "@/lib/services";
import { closingAfter, type Defer, openServices } from "./open-services";
import { untilSignalled } from "./signals";
import { drain, listen } from "./web-server";

export interface StartOptions {
  dev?: boolean;
}

const JSON_HEADERS = { "Content-Type": "application/json", "Cache-Control": "no-store" };

const stillStarting: RequestListener = (_request, response) => {
  const error = new ArveError("unavailable", "Arve is starting.");
  response.writeHead(503, { ...JSON_HEADERS, "Retry-After": "2" }).end(JSON.stringify({ error }));
};

async function openApp(
  services: Services,
  httpServer: Server,
  dev: boolean,
  defer: Defer,
): Promise<RequestListener> {
  const { host, port, trustProxy } = services.settings;
  const { default: next } = await import("next");
  provideServices(services);
  const app = next({ dev, dir: PACKAGE_ROOT, hostname: host, port, httpServer });
  await app.prepare();
  defer(() => app.close());

  const handle = app.getRequestHandler();
  return (request, response) => {
    vetForwardedHeaders(request, trustProxy);
    logRequest(services.log, request, response, () => {
      if (refuseEarly(request, response)) return;
      handle(request, response).catch((error: unknown) => {
        services.log.error({ err: error }, "A request failed");
        response.destroy();
      });
    });
  };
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
    // The port comes first, so that a taken one is reported before anything else is started.
    let answer = stillStarting;
    const server = (await listen(settings)).on("request", (request, response) => {
      if (request.url === ALIVE_PATH)
        response.writeHead(200, JSON_HEADERS).end(JSON.stringify({ status: "ok" }));
      else answer(request, response);
    });
    defer(() => drain(server));
    const services = await openServices(settings, defer);
    // Imported late, because mail is written with React.
    const { startJobs } = await import("./start-jobs");
    const { serve: serveJobs } = await startJobs(services, defer);
    const [app] = await Promise.all([
      openApp({ ...services, serveJobs }, server, dev, defer),
      services.renderer.warmUp(),
    ]);
    answer = app;
    if (!dev) captureConsole(services.log);
    console.log(`Arve is ready at ${settings.appUrl}`);

    await signalled;
    // In development the pages hold a connection open for ever, to hear of edits.
    await drain(server, dev ? 0 : undefined);
  });
  // Next.js leaves timers running.
  process.exit();
}
