import { confineTo, type Queryable } from "@/db/client";
import type { Standing } from "./members/roles";
import type { Services } from "./services";

export type Actor = { type: "user" | "api_key"; id: string; name: string } | { type: "system"; name: string };

export const SYSTEM: Actor = { type: "system", name: "Arve" };

/** Who acts, in which organization. A use case reaches the database only through `transaction`. */
export interface Context {
  organizationId: string;
  actor: Actor;
  services: Omit<Services, "db" | "databaseUrl">;
  /** Runs under row-level security. Inside another transaction, it is a savepoint. */
  transaction<Result>(work: (tx: Queryable) => Promise<Result>): Promise<Result>;
}

/** The context of a request, with what its maker is to the organization. */
export interface Caller<Is extends Standing = Standing> extends Context {
  actor: Extract<Actor, { id: string }>;
  standing: Is;
}

export function contextFor(services: Services, organizationId: string, actor: Actor): Context {
  return {
    organizationId,
    actor,
    services,
    transaction: (work) =>
      services.db.fairShare(organizationId, () =>
        services.db.transaction(async (tx) => {
          await confineTo(tx, organizationId);
          return work(tx);
        }),
      ),
  };
}

/** The same context, with all its work joined to a transaction that is already open. */
export function within(context: Context, tx: Queryable): Context {
  return { ...context, transaction: (work) => tx.transaction(work) };
}
