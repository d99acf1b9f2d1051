import { equalInConstantTime } from "@/lib/platform/crypto";
import { ArveError, notFound } from "@/lib/core/errors";
import { openRoute } from "@/lib/server/http/route";

export const GET = openRoute(async ({ settings, metrics }, { headers }) => {
  if (!metrics || !settings.metricsToken) throw notFound("route");
  const token = /^Bearer (.*)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";
  if (!equalInConstantTime(token, settings.metricsToken))
    throw new ArveError("unauthenticated", "Send METRICS_TOKEN as Authorization: Bearer TOKEN.");
  return new Response(await metrics.read(), { headers: { "Content-Type": metrics.contentType } });
});
