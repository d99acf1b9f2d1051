import { createApiKey } from "@/lib/api-keys/create-api-key";
import { listApiKeys } from "@/lib/api-keys/list-api-keys";
import { apiKeyOperations } from "@/lib/api/operations/organization";
import { route } from "@/lib/http/route";

export const GET = route(apiKeyOperations.list, async (context) => ({ data: await listApiKeys(context) }));
export const POST = route(apiKeyOperations.create, (context, { body }) => createApiKey(context, body));
