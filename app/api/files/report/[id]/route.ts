import { openRoute } from "@/lib/server/http/route";
import { followEmailedLink } from "@/lib/books/reports/emailed-link";

export const GET = openRoute<{ id: string }>(async (services, request, { id }) => {
  const { url } = await followEmailedLink(services, id, new URL(request.url).searchParams);
  return new Response(null, { status: 302, headers: { Location: url, "Cache-Control": "no-store" } });
});
