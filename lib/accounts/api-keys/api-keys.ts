import { onlyRow } from "@/db/client";
import { apiKeys } from "@/db/schema/api-keys";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { randomToken, sha256 } from "@/lib/platform/crypto";
import { newId } from "@/lib/core/ids";
import { toApiKey } from "./api-key-row";
import type { ApiKey, NewApiKey } from "./schemas";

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
