// What happens to a request before Next.js sees it: health, the log, early refusals and the rate limit of pages.
import { setMaxListeners } from "node:events";
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { getToken } from "next-auth/jwt";
import { ArveError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { checkReady } from "@/lib/platform/health";
import { type Logger, withLogFields } from "@/lib/platform/log";
import type { Services } from "@/lib/platform/services";
import { OPERATIONS } from "@/lib/server/api/all-operations";
import { checkForwardedHeaders, clientAddressOf } from "./client-address";
import { toUserError } from "./responses";

/** A request that comes during start-up waits this long for it, and is then told to try again. */
const STARTUP_WAIT_MS = 15_000;

const HEALTH_HEADERS = { "Content-Type": "application/json", "Cache-Control": "no-store" };

function answerHealth(response: ServerResponse, error?: ArveError): void {
  const retry = error?.retryAfterSeconds ? { "Retry-After": error.retryAfterSeconds } : {};
  response
    .writeHead(error?.status ?? 200, { ...HEALTH_HEADERS, ...retry })
    .end(JSON.stringify(error ? { error } : { status: "ok" }));
}

/** Drops the query, and any part of the path that is neither an id nor a short word, since it may be a token. */
function loggablePath(url = ""): string {
  const [path = ""] = url.split("?");
  return path
    .replace(/[^/]+/g, (part) => (/^([a-z]{3}_[0-9a-z]{26}|[a-z_][a-z\d._-]{0,29})$/.test(part) ? part : "…"))
    .slice(0, 200);
}

/** Gives the request an id, which its answer and every line logged on its behalf carry. */
function logRequest(
  log: Logger,
  request: IncomingMessage,
  response: ServerResponse,
  handle: () => Promise<void>,
): Promise<void> {
  const requestId = newId("req");
  const path = loggablePath(request.url);
  const start = performance.now();
  response.setHeader("X-Request-Id", requestId);
  response.on("close", () => {
    const status = response.writableFinished ? response.statusCode : "broken off";
    const ms = Math.round(performance.now() - start);
    log[path.startsWith("/_next/") ? "debug" : "info"](
      { requestId, method: request.method, path, status, ms },
      "Request",
    );
  });
  return withLogFields({ requestId }, handle);
}

/** What Next.js lets a server action take. */
const MAX_FORM_BYTES = 1024 * 1024;
const ANY_METHOD = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/** Lets a wrong method get a 405 in our error shape. A route outside /api/v1 needs a line here. */
const ENDPOINTS: [path: string, method: string][] = [
  ["/api/health", "GET"],
  ["/api/metrics", "GET"],
  ["/api/files/.+", "GET"],
  ["/api/view/.+", "GET"],
  ["/api/webhooks/resend", "POST"],
  ["/api/inngest", "GET"],
  ["/api/inngest", "POST"],
  ["/api/inngest", "PUT"],
  ["/api/v1/openapi.json", "GET"],
  ...Object.values(OPERATIONS)
    .flatMap((operations) => Object.values(operations))
    .map(({ path, method }): [string, string] => [`/api/v1${path}`, method]),
];

// As in Next.js, a fixed path comes before one with an id in it.
const ROUTES = [...new Set(ENDPOINTS.map(([path]) => path))]
  .sort((a, b) => Number(a.includes("{")) - Number(b.includes("{")))
  .map((path) => {
    const methods = ENDPOINTS.filter(([each]) => each === path).map(([, method]) => method);
    return {
      pattern: new RegExp(`^${path.replace(/\{\w+\}/g, "[^/]+")}$`),
      methods: [...methods, ...(methods.includes("GET") ? ["HEAD"] : []), "OPTIONS"],
    };
  });

function isDecodable(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

/** Refuses, in the one error shape, what Next.js would answer with an empty body, a page or a 500. */
function refuseEarly(request: IncomingMessage, response: ServerResponse): boolean {
  const { method = "", url = "", headers } = request;
  const [path = ""] = url.split("?");
  function refuse(error: ArveError, more: Record<string, string> = {}): true {
    response
      .writeHead(error.status, { "Content-Type": "application/json", ...more })
      .end(JSON.stringify({ error }));
    return true;
  }

  if (!isDecodable(path))
    return refuse(new ArveError("malformed_request", "The path is not percent-encoded UTF-8."));
  const methods = ROUTES.find(({ pattern }) => pattern.test(path))?.methods ?? ANY_METHOD;
  if (!methods.includes(method)) {
    const Allow = methods.join(", ");
    return refuse(new ArveError("method_not_allowed", `This route takes ${Allow}.`), { Allow });
  }
  if (!path.startsWith("/api/") && Number(headers["content-length"]) > MAX_FORM_BYTES)
    return refuse(new ArveError("too_large", "A form is over the limit of 1 MB."));
  return false;
}

/** API routes apply their own rate limit, and static files need none. */
const NOT_A_PAGE = /^\/(?:api|_next\/static)\//;

/** Reads only the cookie, not the database. A forged cookie gives no id, so its sender is counted by address. */
async function sessionIdOf(
  { authSecret, settings }: Services,
  { cookie }: IncomingHttpHeaders,
): Promise<string | undefined> {
  if (!cookie) return undefined;
  const secureCookie = settings.appUrl.startsWith("https:");
  return (await getToken({ req: { headers: { cookie } }, secret: authSecret, secureCookie }))?.sub;
}

/**
 * Counts a page, or a form sent to one, before Next.js does any work. Returns whether it was refused.
 * Whoever is signed in has their own count, so that no stranger at the same address can lock them out.
 */
export async function refuseExcessPage(
  services: Services,
  { url = "", headers }: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const { appUrl } = services.settings;
  if (URL.canParse(url, appUrl) && NOT_A_PAGE.test(new URL(url, appUrl).pathname)) return false;
  // The browser prefetches every link in a list. Those are counted apart, or they would use up the limit.
  const what = headers["next-router-prefetch"] ? "pages fetched ahead" : "requests for pages";
  const client = clientAddressOf({ get: (name) => headers[name]?.toString() ?? null });
  try {
    await services.requestLimiter.admit(services, (await sessionIdOf(services, headers)) ?? client, what);
    return false;
  } catch (error) {
    if (!(error instanceof ArveError) || error.code !== "rate_limited") {
      // Let the page through: it may not need the database, and otherwise it shows the error itself.
      services.log.warn({ err: error }, "A page could not be counted");
      return false;
    }
    response
      .writeHead(error.status, {
        "Content-Type": "text/plain",
        "Cache-Control": "no-store",
        "Retry-After": error.retryAfterSeconds,
      })
      .end(error.message);
    return true;
  }
}

/** Answers the request itself, or calls `passOn` to let Next.js answer it. */
export type RequestGate = (
  request: IncomingMessage,
  response: ServerResponse,
  passOn: () => void,
) => Promise<void>;

/** The steps that every request takes. Until `openGate` gives it the services, only liveness is answered. */
export function createRequestGate(): { gate: RequestGate; openGate(services: Services): void } {
  const opened = new AbortController();
  // Any number of requests may be waiting.
  setMaxListeners(0, opened.signal);
  let available: Services | undefined;

  async function servicesOnceOpen(): Promise<Services | undefined> {
    // The wait is aborted when the gate opens, which is no failure.
    if (!available) await sleep(STARTUP_WAIT_MS, undefined, { signal: opened.signal }).catch(() => undefined);
    return available;
  }

  const gate: RequestGate = async (request, response, passOn) => {
    // Health is answered here and not by a route, so that it costs little and works during start-up.
    const pathRead =
      request.method === "GET" || request.method === "HEAD" ? request.url?.split("?")[0] : undefined;
    if (pathRead === "/api/health/live") return answerHealth(response);
    const services = await servicesOnceOpen();
    if (!services)
      return answerHealth(
        response,
        new ArveError("unavailable", "Arve is starting.", { retryAfterSeconds: 2 }),
      );
    if (pathRead === "/api/health") {
      return checkReady(services).then(
        () => answerHealth(response),
        (error: unknown) => answerHealth(response, toUserError(error, services.log)),
      );
    }

    checkForwardedHeaders(request, services.settings);
    await logRequest(services.log, request, response, async () => {
      try {
        if (!refuseEarly(request, response) && !(await refuseExcessPage(services, request, response)))
          passOn();
      } catch (error) {
        services.log.error({ err: error }, "A request failed");
        response.destroy();
      }
    });
  };

  function openGate(services: Services): void {
    available = services;
    opened.abort();
  }
  return { gate, openGate };
}
