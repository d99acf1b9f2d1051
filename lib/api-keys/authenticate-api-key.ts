import { eq, getTableColumns } from "drizzle-orm";
import { apiKeys } from "@/db/schema/api-keys";
import { organizations } from "@/db/schema/organizations";
import { type Caller, contextFor } from "@/lib/context";
import { equalInConstantTime, sha256 } from "@/lib/crypto";
import { stateColumns } from "@/lib/organizations/status";
import type { Services } from "@/lib/services";

const KEY_SHAPE = /^arve_(key_[0-9a-z]{26})_[0-9a-f]{64}$/;
const LAST_USE_PRECISION_MS = 60_000;

export async function authenticateApiKey(services: Services, key: string): Promise<Caller | undefined> {
  const id = KEY_SHAPE.exec(key)?.[1];
  if (!id) return undefined;
  const [row] = await services.db
    .select({ ...getTableColumns(apiKeys), organizationState: stateColumns })
    .from(apiKeys)
    .innerJoin(organizations, eq(organizations.id, apiKeys.organizationId))
    .where(eq(apiKeys.id, id));
  if (!row || !equalInConstantTime(sha256(key), row.keyHash) || row.revokedAt) return undefined;

  const now = services.now();
  if (now.getTime() - (row.lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
    await services.db.update(apiKeys).set({ lastUsedAt: now }).where(eq(apiKeys.id, id));
  }
  const actor = { type: "api_key", id, name: row.name } as const;
  return {
    ...contextFor(services, row.organizationId, actor),
    actor,
    standing: row.access,
    organizationState: row.organizationState,
  };
}
