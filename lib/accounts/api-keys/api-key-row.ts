import type { ApiKeyRow } from "@/db/schema/api-keys";
import type { ApiKey } from "./schemas";

export function toApiKey(row: ApiKeyRow): ApiKey {
  const { id, name, access, lastFour, createdAt, lastUsedAt, revokedAt } = row;
  return {
    id,
    name,
    access,
    lastFour,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}
