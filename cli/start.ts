import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { StartupError } from "@/lib/core/errors";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { readSettings } from "@/lib/platform/settings/settings";
import { provideNextServer } from "@/lib/server/startup/web-server";

export interface StartFlags {
  dev?: boolean;
}

/** Starts Next.js from any folder, without opening a port of its own. instrumentation.ts then does the rest. */
export async function start({ dev = false }: StartFlags): Promise<void> {
  const settings = readSettings();
  const { host, port, dataDir } = settings;
  if (!dev && !existsSync(join(PACKAGE_ROOT, ".next/BUILD_ID"))) {
    throw new StartupError("Arve is not built yet; run `npm start`, which builds it first.");
  }
  // Next.js and React read these as they load.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });

  // The standalone output holds only the part of Next.js that its server.js needs. That changes directory.
  const standalone = join(PACKAGE_ROOT, "server.js");
  if (existsSync(standalone)) {
    Object.assign(process.env, { HOSTNAME: host, DATA_DIR: dataDir });
    await import(pathToFileURL(standalone).href);
    return;
  }

  const { default: next } = await import("next");
  const httpServer = createServer();
  provideNextServer({ server: httpServer, settings });
  const app = next({ dev, dir: PACKAGE_ROOT, hostname: host, port, httpServer });
  const prepared = app.prepare();
  httpServer.on("request", (request, response) => {
    prepared
      .then(() => app.getRequestHandler()(request, response))
      .catch((error: unknown) => {
        console.error("A request failed", error);
        response.destroy();
      });
  });
  // Postgres may be running by now, and a signal is what closes it.
  await prepared.catch((error: unknown) => {
    console.error(error);
    process.exitCode = 1;
    process.kill(process.pid, "SIGTERM");
  });
}
