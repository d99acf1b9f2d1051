import { revokeApiKey } from "@/lib/api-keys/revoke-api-key";
import { apiKeyOperations } from "@/lib/api/operations/organization";
import { route } from "@/lib/http/route";

export const DELETE = route(apiKeyOperations.revoke, (context, { id }) => revokeApiKey(context, id));
