import type { IncomingMessage, ServerResponse } from "node:http";
import { newId } from "@/lib/core/ids";
import { type Logger, withLogFields } from "@/lib/platform/log";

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
