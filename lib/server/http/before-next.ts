import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { getToken } from "next-auth/jwt";
import { ArveError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { checkReady } from "@/lib/platform/health";
import { type Logger, withLogFields } from "@/lib/platform/log";
import type { Services } from "@/lib/platform/services";
import { OPERATIONS } from "@/lib/server/api/all-operations";
import { clientAddressOf } from "./client-address";
import { toUserError } from "./responses";

const HEADERS = { "Content-Type": "application/json", "Cache-Control": "no-store" };

function answer(response: ServerResponse, error?: ArveError): void {
  const retry = error?.retryAfterSeconds ? { "Retry-After": error.retryAfterSeconds } : {};
  response
    .writeHead(error?.status ?? 200, { ...HEADERS, ...retry })
    .end(JSON.stringify(error ? { error } : { status: "ok" }));
}

export function answerStillStarting(response: ServerResponse): void {
  answer(response, new ArveError("unavailable", "Arve is starting.", { retryAfterSeconds: 2 }));
}

/** Health checks are answered before Next.js, so they cost little and work while it starts. Returns whether this is one. */
export function answerHealth(
  { method, url = "" }: IncomingMessage,
  response: ServerResponse,
  started: Services | undefined,
): boolean {
  const path = method === "GET" || method === "HEAD" ? url.split("?")[0] : undefined;
  if (path === "/api/health/live") answer(response);
  else if (path !== "/api/health") return false;
  else if (!started) answerStillStarting(response);
  else
    checkReady(started).then(
      () => answer(response),
      (error: unknown) => answer(response, toUserError(error, started.log)),
    );
  return true;
}

/** A query may hold a search or a token, and so may a path, so only the parts that are ours are kept. */
function loggablePath(url = ""): string {
  const [path = ""] = url.split("?");
  return path
    .replace(/[^/]+/g, (part) => (/^([a-z]{3}_[0-9a-z]{26}|[a-z_][a-z\d._-]{0,29})$/.test(part) ? part : "…"))
    .slice(0, 200);
}

/** Gives the request an id, which its answer and every line logged on its behalf carry. */
export function logRequest(
  log: Logger,
  request: IncomingMessage,
  response: ServerResponse,
  handle: () => void,
): void {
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
  withLogFields({ requestId }, handle);
}

/** What Next.js lets a server action take. */
const MAX_FORM_BYTES = 1024 * 1024;
const ANY_METHOD = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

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
export function refuseEarly(request: IncomingMessage, response: ServerResponse): boolean {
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

/** The API counts for itself, and a built file costs next to nothing. */
const NOT_A_PAGE = /^\/(?:api|_next\/static)\//;

/** Read from the cookie alone. One that we did not make names no session, so it earns no count of its own. */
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
  // A list has the browser fetch ahead for each of its links, which must not use up the pages that are opened.
  const what = headers["next-router-prefetch"] ? "pages fetched ahead" : "requests for pages";
  const client = clientAddressOf({ get: (name) => headers[name]?.toString() ?? null });
  try {
    await services.requestLimiter.admit(services, (await sessionIdOf(services, headers)) ?? client, what);
    return false;
  } catch (error) {
    if (!(error instanceof ArveError) || error.code !== "rate_limited") {
      // The page may not need the database, or else can say what is wrong with it.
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
