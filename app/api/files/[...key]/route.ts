import { openRoute } from "@/lib/http/open-route";
import { serveLink } from "@/lib/storage/serve-link";

export const GET = openRoute(({ storage }, request) => serveLink(storage, new URL(request.url)));
