import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { getToken } from "next-auth/jwt";
import { ArveError } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { clientAddressOf } from "./client-address";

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
