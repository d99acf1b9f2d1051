import { AsyncLocalStorage } from "node:async_hooks";
import { confineTo, type Queryable } from "@/db/client";
import type { OrganizationState } from "@/db/schema/organizations";
import { ArveError } from "@/lib/core/errors";
import { can, type Standing } from "@/lib/core/roles";
import type { Services } from "./services";

export type Actor = { type: "user" | "api_key"; id: string; name: string } | { type: "system"; name: string };

export const SYSTEM: Actor = { type: "system", name: "Arve" };
/** Whoever runs the `arve` command. */
export const OPERATOR: Actor = { type: "system", name: "The operator" };

/** Who acts, in which organization. A use case reaches the database only through `transaction`. */
export interface Context {
  organizationId: string;
  actor: Actor;
  /** The caller's role or key access. Undefined in a job or a command. */
  standing?: Standing;
  services: Omit<Services, "db" | "databaseUrl">;
  /**
   * Runs under row-level security. Inside another transaction, it is a savepoint.
   * The two methods below may roll it back and run it again, so it must change nothing but the database.
   */
  transaction<Result>(work: (tx: Queryable) => Promise<Result>): Promise<Result>;
  /**
   * For waiting on a worker in a transaction, which must hold no connection or lock meanwhile. The transaction is
   * rolled back, the work is done, and the transaction runs again. It then gets the result, if its `key` is the same.
   */
  betweenAttempts<Result>(key: string, work: () => Promise<Result>): Promise<Result>;
  /**
   * Call this on finding that a document is long. Unless the transaction already runs in the pacer, it is
   * rolled back and run again there.
   */
  requirePacing(): void;
}

/** The context of a request, with the caller's role or key access. */
export interface Caller<Is extends Standing = Standing> extends Context {
  actor: Extract<Actor, { id: string }>;
  standing: Is;
  organizationState: OrganizationState;
}

/** Whether an answer may show keys, invitations and who has a second factor. */
export function mayManage({ standing }: Context): boolean {
  return standing !== undefined && can(standing, "manage");
}

const MAX_ATTEMPTS = 6;

/** What a transaction keeps from one attempt to the next. */
interface Attempts {
  isPaced: boolean;
  results: Map<string, Promise<unknown>>;
}

const currentAttempts = new AsyncLocalStorage<Attempts>();

/** Thrown to roll a transaction back, and to run it again after `first`. */
class RunAgain extends Error {
  constructor(readonly first: () => unknown) {
    super("This can be done only in a transaction.");
  }
}

async function runTransaction<Result>(
  { db, pacer }: Services,
  organizationId: string,
  attempts: Attempts,
  work: (tx: Queryable) => Promise<Result>,
): Promise<Result> {
  const attempt = (): Promise<Result> =>
    db.fairShare(organizationId, () =>
      db.transaction(async (tx) => {
        await confineTo(tx, organizationId);
        return currentAttempts.run(attempts, () => work(tx));
      }),
    );
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    try {
      return await (attempts.isPaced ? pacer.run(organizationId, attempt) : attempt());
    } catch (error) {
      if (!(error instanceof RunAgain)) throw error;
      await error.first();
    }
  }
  throw new ArveError("unavailable", "This kept changing meanwhile. Try again.", { retryAfterSeconds: 1 });
}

export function contextFor(services: Services, organizationId: string, actor: Actor): Context {
  return {
    organizationId,
    actor,
    services,
    transaction: (work) =>
      runTransaction(services, organizationId, { isPaced: false, results: new Map() }, work),
    betweenAttempts<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
      const results = currentAttempts.getStore()?.results;
      if (!results) return work();
      if (results.has(key)) return results.get(key) as Promise<Result>;
      // A rejection is stored too, and is thrown here at the next attempt.
      throw new RunAgain(() => Promise.allSettled([results.set(key, work()).get(key)]));
    },
    requirePacing() {
      const attempts = currentAttempts.getStore();
      if (attempts && !attempts.isPaced) throw new RunAgain(() => (attempts.isPaced = true));
    },
  };
}

/** The same context, for work that is known to be long. */
export function paced<Given extends Context>(context: Given): Given {
  return {
    ...context,
    transaction: (work) =>
      context.transaction((tx) => {
        context.requirePacing();
        return work(tx);
      }),
  };
}

/** The same context, with all its work joined to a transaction that is already open. */
export function within(context: Context, tx: Queryable): Context {
  return { ...context, transaction: (work) => tx.transaction(work) };
}
