import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { Counter, Histogram, type Registry } from "prom-client";
import { OPERATIONS } from "@/lib/server/api/all-operations";
import { ID_PATTERN } from "@/lib/core/ids";

/** Node announces each request here, whichever server takes it. */
const REQUEST_CHANNEL = "http.server.request.start";

const METHODS = new Set(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);
const API_PATHS = new Set(
  Object.values(OPERATIONS)
    .flatMap((operations) => Object.values(operations))
    .map(({ path }) => `/api/v1${path}`),
);
const GROUPS = [
  "/api/health",
  "/api/metrics",
  "/api/files",
  "/api/view",
  "/api/inngest",
  "/api/webhooks",
  "/view",
  "/_next",
];

/** Always one of a fixed list, so that no caller can add a series or put an id or a token in one. */
export function routeLabel(url: string): string {
  const [path = ""] = url.split("?", 1);
  const template = path
    .split("/")
    .map((part) => (ID_PATTERN.test(part) ? "{id}" : part))
    .join("/");
  if (API_PATHS.has(template)) return template;
  const group = GROUPS.find((start) => `${path}/`.startsWith(`${start}/`));
  return group ?? (path.startsWith("/api/") ? "other" : "page");
}

/** Counts and times the requests of this process, until the function that it returns is called. */
export function measureRequests(registry: Registry): () => void {
  const requests = new Counter({
    name: "arve_http_requests_total",
    help: "Requests that have ended",
    labelNames: ["method", "route", "status"],
    registers: [registry],
  });
  const durations = new Histogram({
    name: "arve_http_request_duration_seconds",
    help: "From a request's headers to the end of its answer",
    labelNames: ["method", "route"],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
    registers: [registry],
  });

  function measure(message: unknown): void {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    const { method = "", url = "" } = request;
    const labels = { method: METHODS.has(method) ? method : "other", route: routeLabel(url) };
    const stopTimer = durations.startTimer(labels);
    response.once("close", () => {
      stopTimer();
      requests.inc({ ...labels, status: response.writableFinished ? response.statusCode : "aborted" });
    });
  }
  subscribe(REQUEST_CHANNEL, measure);
  return () => unsubscribe(REQUEST_CHANNEL, measure);
}
