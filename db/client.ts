import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres, { type Sql } from "postgres";
import { systemErrorCode } from "@/lib/core/errors";
import { type FairShare, LONG_BYTES, shareFairly } from "@/lib/core/turns";

/** Connects as the owner of the tables, whom row-level security does not bind. */
export type Database = PostgresJsDatabase & { $client: Sql; fairShare: FairShare };

/** A database or a transaction in it. */
export type Queryable = PgDatabase<PostgresJsQueryResultHKT>;

/**
 * Hosts add these parameters to their URLs for other clients, such as Prisma and libpq. postgres.js would pass
 * them to Postgres, which refuses them. Unknown ones are kept: dropping a misspelt `sslmode` would silently
 * turn TLS off.
 */
const FOR_OTHER_CLIENTS =
  /^(pgbouncer|pool_mode|pool_timeout|connection_limit|socket_timeout|statement_cache_size|supa|workaround|uselibpqcompat|keepalives\w*|tcp_user_timeout|fallback_application_name)$/;

function withoutForeignParameters(databaseUrl: string): string {
  const url = new URL(databaseUrl);
  for (const [name, value] of [...url.searchParams]) {
    const isAlreadySo = ["schema=public", "gssencmode=disable"].includes(`${name}=${value}`);
    if (isAlreadySo || FOR_OTHER_CLIENTS.test(name)) url.searchParams.delete(name);
  }
  return url.href;
}

/**
 * Organizations take turns at all the connections but one, which is left for signing in, jobs and the health check.
 * Each gets another only while more are free than it holds, so the last goes to one that holds none.
 */
function shareConnections(connections: number): FairShare {
  return shareFairly({ workers: Math.max(1, connections - 1), maxRunning: (free) => free });
}

/**
 * Keep no session state (settings, locks) beyond a transaction: a pooler may run the next one on another
 * backend.
 */
export function connect(url: string, { connections = 10 }: { connections?: number } = {}): Database {
  const client = postgres(withoutForeignParameters(url), {
    max: connections,
    prepare: false,
    // No pipelining: a pooler reassigns the backend when one query ends, even if the next is already half sent.
    max_pipeline: 1,
    connect_timeout: 10,
    queue_timeout: 30,
    // Notices are filtered below, because PgBouncer refuses a connection that sets client_min_messages.
    connection: { application_name: "arve" },
    onnotice({ severity, message }) {
      if (severity === "WARNING") console.warn(`Postgres warns: ${message}`);
    },
  });
  return Object.assign(drizzle({ client, casing: "snake_case" }), {
    fairShare: shareConnections(connections),
  });
}

export function disconnect(db: Database): Promise<void> {
  return db.$client.end({ timeout: 5 });
}

/**
 * Select this in a transaction to have Postgres end it when the client goes silent. Otherwise a machine that
 * vanishes keeps its locks for hours.
 */
export function endIfSilentFor(seconds: number): SQL {
  return sql`set_config('idle_in_transaction_session_timeout', ${`${seconds}s`}, true)`;
}

/** From here to the end of the transaction, Postgres shows and accepts only this organization's rows. */
export async function confineTo(tx: Queryable, organizationId: string): Promise<void> {
  await tx.execute(sql`
    select set_config('role', 'arve_tenant', true), set_config('arve.organization_id', ${organizationId}, true),
           set_config('statement_timeout', '60s', true), ${endIfSilentFor(120)}`);
}

/** Matches values that are small enough to read at once. Read larger ones one by one, through the pacer. */
export function whereShort(value: SQLWrapper): SQL {
  return sql`octet_length((${value})::text) <= ${LONG_BYTES}`;
}

/** The row of a statement that cannot return none. */
export function onlyRow<Row>([row]: Row[]): Row {
  if (row === undefined) throw new Error("A statement that must return a row returned none.");
  return row;
}

async function offersTls(databaseUrl: string): Promise<boolean> {
  const url = new URL(databaseUrl);
  url.searchParams.set("sslmode", "require");
  const probe = connect(url.href, { connections: 1 });
  try {
    await probe.$client`select 1`;
    return true;
  } catch (error) {
    if (systemErrorCode(error) !== "SSL_NOT_SUPPORTED") throw error;
    return false;
  } finally {
    await disconnect(probe);
  }
}

/**
 * The URL of this database for the `pg` driver, which graphile-worker uses. Unlike libpq and postgres.js, it would
 * check the certificate in every `sslmode`, never do without TLS, and take `sslrootcert=system` for a file.
 */
export async function urlForPg(db: Database, databaseUrl: string): Promise<string> {
  const { ssl } = db.$client.options;
  if (!ssl) return databaseUrl;
  const url = new URL(databaseUrl);
  const query = url.searchParams;
  query.set("uselibpqcompat", "true");
  if (query.get("sslrootcert") === "system") query.delete("sslrootcert");

  if (ssl === "prefer" || ssl === "allow")
    query.set("sslmode", (await offersTls(databaseUrl)) ? "require" : "disable");
  else if (typeof ssl === "string") query.set("sslmode", ssl === "require" ? ssl : "verify-full");
  return url.href;
}
