import type { IncomingMessage, ServerResponse } from "node:http";
import { OPERATIONS } from "@/lib/server/api/all-operations";
import { ArveError } from "@/lib/core/errors";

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
