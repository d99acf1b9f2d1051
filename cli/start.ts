import { existsSync } from "node:fs";
import type { RequestListener, Server } from "node:http";
import { join } from "node:path";
import { readSettings } from "@/lib/config/settings";
import { StartupError } from "@/lib/errors";
import { vetForwardedHeaders } from "@/lib/http/client-address";
import { PACKAGE_ROOT } from "@/lib/package-root";
import { provideServices, type Services } from "@/lib/services";
import { closingAfter, type Defer, openServices } from "./open-services";
import { untilSignalled } from "./signals";
import { drain, listen } from "./web-server";

export interface StartOptions {
  dev?: boolean;
}

const stillStarting: RequestListener = (_request, response) => {
  const error = { code: "unavailable", message: "Arve is starting.", retryable: true, fields: [] };
  response
    .writeHead(503, { "Content-Type": "application/json", "Retry-After": "2" })
    .end(JSON.stringify({ error }));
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
    handle(request, response).catch((error: unknown) => {
      services.log.error({ err: error }, "A request failed");
      response.destroy();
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
    const server = (await listen(settings)).on("request", stillStarting);
    defer(() => drain(server));
    const services = await openServices(settings, defer);
    // Imported late, because mail is written with React.
    const { startJobs } = await import("./start-jobs");
    const { serve: serveJobs } = await startJobs(services, defer);
    const [app] = await Promise.all([
      openApp({ ...services, serveJobs }, server, dev, defer),
      services.renderer.warmUp(),
    ]);
    server.off("request", stillStarting).on("request", app);
    console.log(`Arve is ready at ${settings.appUrl}`);

    await signalled;
    // In development the pages hold a connection open for ever, to hear of edits.
    await drain(server, dev ? 0 : undefined);
  });
  // Next.js leaves timers running.
  process.exit();
}
