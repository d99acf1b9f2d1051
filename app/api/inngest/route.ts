import { ArveError } from "@/lib/core/errors";
import { openRoute, readBody } from "@/lib/server/http/route";

const MAX_BYTES = 1024 * 1024;

/** Inngest's SDK checks the signature. It would read a body of any size first, so that is done here. */
const serve = openRoute(async ({ serveJobs }, request) => {
  if (!serveJobs) throw new ArveError("not_found", "This server runs its jobs itself, and not on Inngest.");
  const { url, method, headers } = request;
  const body = await readBody(request, MAX_BYTES);
  return serveJobs(new Request(url, { method, headers, body: body.length > 0 ? body.toString() : null }));
});

export { serve as GET, serve as POST, serve as PUT };
