import { and, eq } from "drizzle-orm";
import { apiKeys } from "@/db/schema/api-keys";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { notFound } from "@/lib/core/errors";
import { toApiKey } from "./api-key-row";
import type { ApiKey } from "./schemas";

export function revokeApiKey(context: Context, id: string): Promise<ApiKey> {
  const isKey = and(eq(apiKeys.organizationId, context.organizationId), eq(apiKeys.id, id));
  return context.transaction(async (tx) => {
    const [row] = await tx.select().from(apiKeys).where(isKey).for("update");
    if (!row) throw notFound("API key");
    if (row.revokedAt) return toApiKey(row);

    const revokedAt = context.services.now();
    await tx.update(apiKeys).set({ revokedAt }).where(isKey);
    await recordEvent(tx, context, { action: "api_key.revoked", subjectId: id, details: { name: row.name } });
    return toApiKey({ ...row, revokedAt });
  });
}
