import { currentSession } from "./next-auth";
import type { Caller } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";
import { clientAddressOf } from "./client-address";

/** Guards against CSRF: another site can make a browser send our cookie, but cannot forge its Origin header. */
function comesFromOurPages({ headers }: Request, appUrl: string): boolean {
  const origin = headers.get("origin");
  if (origin === null || !URL.canParse(origin)) return false;
  return origin === appUrl || new URL(origin).host === headers.get("host");
}

/** Tabs share a session, so each says which organization it shows, in case another has switched. */
function checkIntendedOrganization({ headers }: Request, { organizationId }: Caller): void {
  if ((headers.get("arve-organization") ?? organizationId) === organizationId) return;
  const message = "Another organization is open now than the one this page is for. Switch back, or reload.";
  throw new ArveError("conflict", message);
}

/** A program sends an API key, and the dashboard sends its session cookie. */
export async function authenticate(services: Services, request: Request): Promise<Caller> {
  const authorization = request.headers.get("authorization") ?? "";
  if (/^Bearer\s/i.test(authorization)) {
    const key = authorization.slice("Bearer".length).trimStart();
    return services.keyGuard.authenticate(services, key, clientAddressOf(request.headers));
  }

  const session = request.headers.has("cookie") ? await currentSession() : undefined;
  if (!session)
    throw new ArveError("unauthenticated", "Sign in, or send an API key as Authorization: Bearer KEY.");
  const onlyReads = request.method === "GET" || request.method === "HEAD";
  if (!onlyReads && !comesFromOurPages(request, services.settings.appUrl))
    throw new ArveError("forbidden", "A change made with a session cookie must come from Arve's own pages.");
  if (session.secondFactorRequiredBy)
    throw new ArveError(
      "forbidden",
      "This organization requires a second factor. Reload the page to set one up.",
    );
  if (!session.context) throw new ArveError("forbidden", "You are no longer a member of any organization.");
  checkIntendedOrganization(request, session.context);
  return session.context;
}
