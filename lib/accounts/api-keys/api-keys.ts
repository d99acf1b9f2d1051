import { and, desc, eq } from "drizzle-orm";
import { onlyRow } from "@/db/client";
import { type ApiKeyRow, apiKeys } from "@/db/schema/accounts";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Context } from "@/lib/platform/context";
import { randomToken, sha256 } from "@/lib/platform/crypto";
import type { ApiKey, NewApiKey } from "./schemas";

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

/** The key holds its own id, so that it can be found without searching by its secret. */
export function createApiKey(
  context: Context,
  { name, access }: NewApiKey,
): Promise<ApiKey & { key: string }> {
  const id = newId("key");
  const key = `arve_${id}_${randomToken()}`;
  return context.transaction(async (tx) => {
    const values = {
      id,
      organizationId: context.organizationId,
      name,
      access,
      keyHash: sha256(key),
      lastFour: key.slice(-4),
    };
    const row = onlyRow(await tx.insert(apiKeys).values(values).returning());
    await recordEvent(tx, context, { action: "api_key.created", subjectId: id, details: { name, access } });
    return { ...toApiKey(row), key };
  });
}

export async function listApiKeys(context: Context): Promise<ApiKey[]> {
  const rows = await context.transaction((tx) =>
    tx
      .select()
      .from(apiKeys)
      .where(eq(apiKeys.organizationId, context.organizationId))
      .orderBy(desc(apiKeys.id)),
  );
  return rows.map(toApiKey);
}

export function revokeApiKey(context: Context, id: string): Promise<ApiKey> {
  const whereKey = and(eq(apiKeys.organizationId, context.organizationId), eq(apiKeys.id, id));
  return context.transaction(async (tx) => {
    const [row] = await tx.select().from(apiKeys).where(whereKey).for("update");
    if (!row) throw notFound("API key");
    if (row.revokedAt) return toApiKey(row);

    const revokedAt = context.services.now();
    await tx.update(apiKeys).set({ revokedAt }).where(whereKey);
    await recordEvent(tx, context, { action: "api_key.revoked", subjectId: id, details: { name: row.name } });
    return toApiKey({ ...row, revokedAt });
  });
}
