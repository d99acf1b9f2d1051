import type { IncomingMessage, ServerResponse } from "node:http";
import { ArveError } from "@/lib/core/errors";
import { checkReady } from "@/lib/platform/health";
import type { Services } from "@/lib/platform/services";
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
