// Puts Arve's HTTP server in front of the one that Next.js has made.
//
// Next.js has no hook that sees a request's socket, chooses the default address or runs before it exits. So this
// relies on details of Next.js and Node that are not documented, and test/server/next-start.test.ts checks each.
import { once } from "node:events";
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  Server,
  type ServerResponse,
} from "node:http";
import { type AddressInfo, Socket } from "node:net";
import type { Duplex } from "node:stream";
import { parseArgs } from "node:util";
import { messageOf, StartupError, systemErrorCode } from "@/lib/core/errors";
import { readSettings, type Settings } from "@/lib/platform/settings/settings";
import type { RequestGate } from "@/lib/server/http/before-next";

const GRACE_MS = 20_000;
/** Longer than a load balancer keeps an idle connection, so that it never reuses one that we just closed. */
const KEEP_ALIVE_MS = 65_000;

/** The server whose listeners lead into Next.js, and the settings that it was started with. */
export interface NextServer {
  server: Server;
  settings: Settings;
}

// A global, because the command and the server are separate bundles.
const NEXT_SERVER = Symbol.for("arve.nextServer");
const shared = globalThis as { [NEXT_SERVER]?: NextServer };

/** For `arve start`, whose server does not listen and so could not be found. */
export function provideNextServer(next: NextServer): void {
  shared[NEXT_SERVER] = next;
}

function openHandles(): unknown[] {
  return (process as unknown as { _getActiveHandles(): unknown[] })._getActiveHandles();
}

/** `_httpMessage` is the response that a socket is waiting for. */
function socketsOf(server: Server): (Socket & { _httpMessage?: ServerResponse })[] {
  return openHandles().filter(
    (handle): handle is Socket => handle instanceof Socket && "server" in handle && handle.server === server,
  );
}

function portOf(server: Server): number | undefined {
  return (server.address() as AddressInfo | null)?.port;
}

export function findNextServer(): NextServer {
  if (shared[NEXT_SERVER]) return shared[NEXT_SERVER];
  // Next.js has put its port in PORT. A host that is given as `next start -H` counts as HOST.
  const options = { hostname: { type: "string", short: "H" } } as const;
  const { hostname } = parseArgs({ options, strict: false }).values;
  const settings = readSettings(
    typeof hostname === "string" ? { ...process.env, HOST: hostname } : undefined,
  );
  const server = openHandles().find(
    (handle): handle is Server => handle instanceof Server && portOf(handle as Server) === settings.port,
  );
  if (server) return { server, settings };
  throw new StartupError(
    "Arve needs a long-running server; start it with `arve start`, `next start` or the standalone server.js.",
  );
}

/** Next.js's own listeners would end the process before jobs have finished and Postgres has stopped. */
export function removeNextSignalListeners(): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    for (const listener of process.listeners(signal))
      if (listener.name === "cleanup") process.off(signal, listener);
  }
}

function explainListenError(error: unknown, { host, port }: Settings): string {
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

/** Next.js listens on every address before it calls us. This ends the connections that HOST would not have let in. */
function dropConnectionsOutside({ address }: AddressInfo, sockets: Socket[]): void {
  if (address === "0.0.0.0" || address === "::") return;
  const allowed = [address, `::ffff:${address}`, "::1"];
  for (const socket of sockets) if (!allowed.includes(socket.localAddress ?? "")) socket.destroy();
}

export interface WebServer {
  /** Resolves when the requests that Next.js was already holding have been checked. It must not serve them sooner. */
  earlyRequestsChecked: Promise<unknown>;
  /** Takes no new request, and gives those in hand time to finish. */
  drain(): Promise<void>;
}

/** Listens on HOST and PORT in place of Next.js, which from then on gets only the requests that pass the gate. */
export async function listenInFrontOf(
  { server: nextServer, settings }: NextServer,
  gate: RequestGate,
  { isDev }: { isDev: boolean },
): Promise<WebServer> {
  const [handleInNext] = nextServer.listeners("request") as RequestListener[];
  const handle = (request: IncomingMessage, response: ServerResponse): void =>
    void gate(request, response, () => handleInNext?.(request, response));

  const earlySockets = socketsOf(nextServer);
  // Next.js goes on with these by itself, and skips any that the gate has answered.
  const earlyRequestsChecked = Promise.all(
    earlySockets
      .flatMap(({ _httpMessage }) => _httpMessage ?? [])
      .map((response) => gate(response.req, response, () => undefined)),
  );
  // Its connections stay open, and may bring more requests.
  nextServer.removeAllListeners("request").on("request", handle).close();
  // After a form, Next.js fetches the next page from this address, which is about to change.
  delete process.env.__NEXT_PRIVATE_ORIGIN;

  const keepAliveTimeout = Math.max(KEEP_ALIVE_MS, nextServer.keepAliveTimeout);
  const server = createServer({ keepAliveTimeout }, handle).listen(settings.port, settings.host);
  // In development, pages keep a WebSocket open to hear of edits. It never finishes, so nothing is waited for.
  if (isDev)
    server.on("upgrade", (request, socket: Duplex, head) =>
      nextServer.emit("upgrade", request, socket, head),
    );
  const graceMs = isDev ? 0 : GRACE_MS;
  await once(server, "listening").catch((error: unknown) => {
    throw new StartupError(explainListenError(error, settings));
  });
  dropConnectionsOutside(server.address() as AddressInfo, earlySockets);
  return {
    earlyRequestsChecked,
    drain: async () => void (await Promise.all([drain(server, graceMs), drain(nextServer, graceMs)])),
  };
}

async function drain(server: Server, graceMs: number): Promise<void> {
  const closed = once(server.close(), "close");
  const closeIdle = setInterval(() => {
    server.closeIdleConnections();
    // Clients open connections ahead of need, and Node does not count an unused one as idle.
    for (const socket of socketsOf(server)) if (socket.bytesRead === 0) socket.destroy();
  }, 50);
  await Promise.race([closed, once(AbortSignal.timeout(graceMs), "abort")]);
  clearInterval(closeIdle);
  server.closeAllConnections();
}
