import type { ApiKeyRow } from "@/db/schema/api-keys";
import type { ApiKey } from "./schemas";

export function toApiKey({ id, name, lastFour, createdAt, lastUsedAt, revokedAt }: ApiKeyRow): ApiKey {
  return {
    id,
    name,
    lastFour,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}
