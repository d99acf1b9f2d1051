import { revokeApiKey } from "@/lib/accounts/api-keys/api-keys";
import { apiKeyOperations } from "@/lib/server/api/operations/organization";
import { route } from "@/lib/server/http/route";

export const DELETE = route(apiKeyOperations.revoke, (context, { id }) => revokeApiKey(context, id));
