import { desc, eq } from "drizzle-orm";
import { apiKeys } from "@/db/schema/api-keys";
import type { Context } from "@/lib/platform/context";
import { toApiKey } from "./api-key-row";
import type { ApiKey } from "./schemas";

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
