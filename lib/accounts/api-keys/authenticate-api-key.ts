import { setTimeout as pause } from "node:timers/promises";
import { eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { type ApiKeyRow, apiKeys } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { type Caller, contextFor } from "@/lib/platform/context";
import { equalInConstantTime, sha256 } from "@/lib/platform/crypto";
import { ArveError } from "@/lib/core/errors";
import { BoundedCache } from "@/lib/core/bounded-cache";
import { stateColumns } from "@/lib/accounts/organizations/status";
import type { Services } from "@/lib/platform/services";

const KEY_SHAPE = /^arve_(key_[0-9a-z]{26})_[0-9a-f]{64}$/;
const LAST_USE_PRECISION_MS = 60_000;
const KEYS_REMEMBERED = 20_000;
/** The limit on wrong keys from one address, as a share of API_RATE_LIMIT. */
const SHARE_OF_WRONG_KEYS = 0.1;
const PAUSE_IN_FLOOD_MS = 100;

type KeyRow = ApiKeyRow & Pick<Caller, "organizationState">;
type FindRow = (id: string) => Promise<KeyRow | undefined>;

function selectKeys({ db }: Services, where: SQL): Promise<KeyRow[]> {
  return db
    .select({ ...getTableColumns(apiKeys), organizationState: stateColumns })
    .from(apiKeys)
    .innerJoin(organizations, eq(organizations.id, apiKeys.organizationId))
    .where(where);
}

export async function authenticateApiKey(
  services: Services,
  key: string,
  findRow: FindRow = async (id) => (await selectKeys(services, eq(apiKeys.id, id)))[0],
): Promise<Caller | undefined> {
  const id = KEY_SHAPE.exec(key)?.[1];
  if (!id) return undefined;
  const row = await findRow(id);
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

/**
 * Rate-limits wrong API keys. Many callers may share an address, so every key is still checked. To spare
 * Postgres, keys not known to be right are looked up in batches, and during a flood a batch waits a moment to
 * fill.
 */
export class KeyGuard {
  /**
   * By the key's hash. It only decides whether to batch: the row is always read, so a revoked key fails at
   * once.
   */
  private readonly known = new BoundedCache<{ wasRight: boolean }>(KEYS_REMEMBERED);
  private waiting?: { ids: Set<string>; rows: Promise<Map<string, KeyRow>> };
  private running?: Promise<unknown>;
  private isFlooded = false;

  async authenticate(services: Services, key: string, clientAddress: string): Promise<Caller> {
    const hash = sha256(key);
    const known = this.known.peek(hash);
    const findRow: FindRow | undefined = known?.wasRight ? undefined : (id) => this.findInBatch(services, id);
    const caller = await authenticateApiKey(services, key, findRow);
    if (caller) {
      this.known.get(hash, () => ({ wasRight: true }));
      return caller;
    }
    if (known) known.wasRight = false;
    const allowed = Math.ceil(services.settings.apiRateLimit * SHARE_OF_WRONG_KEYS);
    try {
      await services.requestLimiter.admit(services, clientAddress, "requests with a wrong API key", allowed);
    } catch (error) {
      this.isFlooded = true;
      throw error;
    }
    throw new ArveError("unauthenticated", "This API key is wrong, or has been revoked.");
  }

  private async findInBatch(services: Services, id: string): Promise<KeyRow | undefined> {
    if (!this.waiting) {
      const ids = new Set<string>();
      this.waiting = { ids, rows: this.runBatch(services, ids) };
      this.running = Promise.allSettled([this.waiting.rows]).then(() => undefined);
    }
    this.waiting.ids.add(id);
    return (await this.waiting.rows).get(id);
  }

  private async runBatch(services: Services, ids: Set<string>): Promise<Map<string, KeyRow>> {
    await this.running;
    if (this.isFlooded) await pause(PAUSE_IN_FLOOD_MS);
    this.isFlooded = false;
    this.waiting = undefined;
    // One parameter, since a statement takes only so many.
    const whereAskedFor = sql`${apiKeys.id} = any(string_to_array(${[...ids].join()}, ','))`;
    return new Map((await selectKeys(services, whereAskedFor)).map((row) => [row.id, row]));
  }
}

declare module "@/lib/platform/services" {
  interface Services {
    keyGuard: KeyGuard;
  }
}
