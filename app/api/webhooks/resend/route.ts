import { receiveMailWebhook } from "@/lib/accounts/outbox/record-delivery";
import { openRoute, readBody } from "@/lib/server/http/route";

const MAX_BYTES = 1024 * 1024;

export const POST = openRoute(async (services, request) => {
  await receiveMailWebhook(services, (await readBody(request, MAX_BYTES)).toString(), request.headers);
  return new Response(null, { status: 204 });
});
