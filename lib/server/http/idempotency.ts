import { and, eq, sql } from "drizzle-orm";
import { idempotencyKeys } from "@/db/schema/requests";
import { type Context, within } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";

const MAX_KEY_LENGTH = 255;

interface IdempotentOptions<Result> {
  key: string;
  requestHash: string;
  /** The part of the result that is stored, which leaves out any secret. */
  forReplay(result: Result): unknown;
}

/**
 * Does the work once per key. The answer is stored in the work's own transaction, so a crash keeps
 * both or neither, and a refused request leaves its key free for the corrected one.
 */
export async function runOnce<Result>(
  context: Context,
  { key, requestHash, forReplay }: IdempotentOptions<Result>,
  work: (context: Context) => Promise<Result>,
): Promise<{ result: unknown; replayed: boolean }> {
  if (key === "" || key.length > MAX_KEY_LENGTH) {
    throw new ArveError("malformed_request", `An Idempotency-Key has 1 to ${MAX_KEY_LENGTH} characters.`);
  }
  const { organizationId } = context;
  return context.transaction(async (tx) => {
    // A second request with the same key waits here, and then finds the stored answer.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`${organizationId} ${key}`}, 0))`);
    const [earlier] = await tx
      .select()
      .from(idempotencyKeys)
      .where(and(eq(idempotencyKeys.organizationId, organizationId), eq(idempotencyKeys.key, key)));
    if (earlier?.requestHash === requestHash) return { result: earlier.response, replayed: true };
    if (earlier)
      throw new ArveError("idempotency_key_reused", "This Idempotency-Key was used for a different request.");

    const result = await work(within(context, tx));
    await tx
      .insert(idempotencyKeys)
      .values({ organizationId, key, requestHash, response: forReplay(result) });
    return { result, replayed: false };
  });
}
