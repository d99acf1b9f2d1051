import { checkReady } from "@/lib/health";
import { openRoute } from "@/lib/http/open-route";

/** Ready: this instance can serve a request just now. */
export const GET = openRoute(async (services) => {
  await checkReady(services);
  return Response.json({ status: "ok" });
});
