import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres, { type Sql } from "postgres";
import { LONG_BYTES } from "@/lib/turns";
import { type FairShare, fairShareOf } from "./fair-share";

/** Connects as the owner of the tables, whom row-level security does not bind. */
export type Database = PostgresJsDatabase & { $client: Sql; fairShare: FairShare };

/** A database or a transaction in it. */
export type Queryable = PgDatabase<PostgresJsQueryResultHKT>;

export function connect(url: string, { connections = 10 }: { connections?: number } = {}): Database {
  const client = postgres(url, {
    max: connections,
    connect_timeout: 10,
    queue_timeout: 30,
    // PgBouncer refuses a connection that names a setting such as client_min_messages, so notices are sifted here.
    connection: { application_name: "arve" },
    onnotice({ severity, message }) {
      if (severity === "WARNING") console.warn(`Postgres warns: ${message}`);
    },
  });
  return Object.assign(drizzle({ client, casing: "snake_case" }), {
    fairShare: fairShareOf(Math.ceil(connections * 0.6)),
  });
}

export function disconnect(db: Database): Promise<void> {
  return db.$client.end({ timeout: 5 });
}

/** To be selected in a transaction. Postgres would otherwise keep the locks of a machine that has vanished for hours. */
export function endIfSilentFor(seconds: number): SQL {
  return sql`set_config('idle_in_transaction_session_timeout', ${`${seconds}s`}, true)`;
}

/** From here to the end of the transaction, Postgres shows and accepts only this organization's rows. */
export async function confineTo(tx: Queryable, organizationId: string): Promise<void> {
  await tx.execute(sql`
    select set_config('role', 'arve_tenant', true), set_config('arve.organization_id', ${organizationId}, true),
           set_config('statement_timeout', '60s', true), ${endIfSilentFor(120)}`);
}

/** Holds for a value that is quick to read. A long one is read by itself, when the pacer gives it a turn. */
export function whereShort(value: SQLWrapper): SQL {
  return sql`octet_length((${value})::text) <= ${LONG_BYTES}`;
}

/** The row of a statement that cannot return none. */
export function onlyRow<Row>([row]: Row[]): Row {
  if (row === undefined) throw new Error("A statement that must return a row returned none.");
  return row;
}
