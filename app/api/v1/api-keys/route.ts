import { createApiKey, listApiKeys } from "@/lib/accounts/api-keys/api-keys";
import { apiKeyOperations } from "@/lib/server/api/operations/organization";
import { route } from "@/lib/server/http/route";

export const GET = route(apiKeyOperations.list, async (context) => ({ data: await listApiKeys(context) }));
export const POST = route(apiKeyOperations.create, (context, { body }) => createApiKey(context, body));
