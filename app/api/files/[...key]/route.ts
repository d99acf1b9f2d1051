import { openRoute } from "@/lib/server/http/open-route";
import { serveLink } from "@/lib/platform/storage/serve-link";

export const GET = openRoute(({ storage }, request) => serveLink(storage, new URL(request.url)));
