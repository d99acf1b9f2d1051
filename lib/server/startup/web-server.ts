import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { Settings } from "@/lib/platform/settings/settings";
import { messageOf, StartupError, systemErrorCode } from "@/lib/core/errors";

const GRACE_MS = 20_000;

function explain(error: unknown, { host, port }: Settings): string {
  switch (systemErrorCode(error)) {
    case "EADDRINUSE":
      return `Port ${port} on ${host} is already in use; stop what uses it, or set PORT to another.`;
    case "EACCES":
      return `This user may not listen on port ${port}; set PORT to 1024 or above.`;
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return `The setting HOST must be an address of this machine, and ${host} is not.`;
    default:
      return `Arve cannot listen on HOST ${host} and PORT ${port}: ${messageOf(error)}.`;
  }
}

export async function listen(settings: Settings): Promise<Server> {
  // Longer than a load balancer keeps an idle connection, so that it never reuses one that we just closed.
  const server = createServer({ keepAliveTimeout: 65_000 }).listen(settings.port, settings.host);
  await once(server, "listening").catch((error: unknown) => {
    throw new StartupError(explain(error, settings));
  });
  return server;
}

/** Takes no new request, and gives those in hand time to finish. */
export async function drain(server: Server, graceMs: number = GRACE_MS): Promise<void> {
  if (!server.listening) return;
  const closed = once(server.close(), "close");
  const closeIdle = setInterval(() => server.closeIdleConnections(), 50);
  await Promise.race([closed, once(AbortSignal.timeout(graceMs), "abort")]);
  clearInterval(closeIdle);
  server.closeAllConnections();
}
