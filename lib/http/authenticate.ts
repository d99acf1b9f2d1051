import { authenticateApiKey } from "@/lib/api-keys/authenticate-api-key";
import { currentSession } from "@/lib/auth/next-auth";
import type { Context } from "@/lib/context";
import { ArveError } from "@/lib/errors";
import type { Services } from "@/lib/services";

/** A browser sends its cookies whoever asks, but it always says which site a change comes from. */
function comesFromOurPages({ headers }: Request, appUrl: string): boolean {
  const origin = headers.get("origin");
  if (origin === null || !URL.canParse(origin)) return false;
  return origin === appUrl || new URL(origin).host === headers.get("host");
}

/** A program shows an API key, and the dashboard shows its session cookie. */
export async function authenticate(services: Services, request: Request): Promise<Context> {
  const authorization = request.headers.get("authorization") ?? "";
  const key = /^Bearer\s+(.*)$/i.exec(authorization)?.[1];
  if (key !== undefined) {
    const context = await authenticateApiKey(services, key);
    if (context) return context;
    throw new ArveError("unauthenticated", "This API key is wrong, or has been revoked.");
  }

  const session = request.headers.has("cookie") ? await currentSession() : undefined;
  if (!session)
    throw new ArveError("unauthenticated", "Sign in, or send an API key as Authorization: Bearer KEY.");
  const onlyReads = request.method === "GET" || request.method === "HEAD";
  if (onlyReads || comesFromOurPages(request, services.settings.appUrl)) return session.context;
  throw new ArveError("forbidden", "A change made with a session cookie must come from Arve's own pages.");
}
