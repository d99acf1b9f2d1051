import { join } from "node:path";
import { sql } from "drizzle-orm";
import { migrate as applyMigrations } from "drizzle-orm/postgres-js/migrator";
import type { Sql } from "postgres";
import { messageOf, StartupError, systemErrorCode } from "@/lib/core/errors";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { connect, disconnect, endIfSilentFor, onlyRow, type Queryable } from "./client";

const INSUFFICIENT_PRIVILEGE = "42501";
const DUPLICATE_TABLE = "42P07";
const REPORT_EVERY_MS = 5000;

/** Brings the database up to date, in one transaction. Instances that start together take turns. */
export async function migrate(url: string): Promise<void> {
  // The second connection asks what the first is waiting for.
  const db = connect(url, { connections: 2 });
  let backend: number | undefined;
  const reports = setInterval(() => void reportWait(db.$client, backend), REPORT_EVERY_MS);
  try {
    await checkServer(db.$client);
    await db.transaction(
      async (tx) => {
        // A host's time limits are meant for requests, and would end a long migration or the wait for one.
        ({ backend } = onlyRow(
          await tx.execute<{ backend: number }>(sql`
            select pg_backend_pid() as backend, ${endIfSilentFor(60)},
                   set_config('statement_timeout', '0', true), set_config('lock_timeout', '0', true)`),
        ));
        // Not 'arve migrations': version 0.1 locked that for the session, and a pooler's backend may hold it still.
        await tx.execute(sql`select pg_advisory_xact_lock(hashtext('arve schema'))`);
        await joinTenantRole(tx);
        await applyMigrations(tx, { migrationsFolder: join(PACKAGE_ROOT, "db/migrations") });
      },
      // After waiting for the lock, it must see the migrations that another instance has just applied.
      { isolationLevel: "read committed" },
    );
  } catch (error) {
    if (systemErrorCode(error) === DUPLICATE_TABLE) {
      throw new StartupError(
        "The database in DATABASE_URL holds another program's tables; give Arve a database of its own.",
      );
    }
    if (systemErrorCode(error) !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new StartupError(
      "The user in DATABASE_URL may not create tables there; make it the database's owner.",
    );
  } finally {
    clearInterval(reports);
    await disconnect(db);
  }
}

/** Tells the operator why a start is slow. It warns before it queries, since the database may not answer. */
async function reportWait(client: Sql, backend: number | undefined): Promise<void> {
  if (backend === undefined) {
    warnOfNoAnswer();
    return;
  }
  console.warn("Arve is still migrating its database.");
  try {
    const blockers = await client<{ pid: number; program: string | null }[]>`
      select pid, application_name as program from pg_stat_activity where pid = any(pg_blocking_pids(${backend}))`;
    for (const { pid, program } of blockers) {
      console.warn(
        `It is waiting for a lock that Postgres's process ${pid} (${program || "unnamed"}) holds.`,
      );
    }
  } catch (error) {
    console.warn(`Postgres did not say what it is waiting for: ${messageOf(error)}.`);
  }
}

export function warnOfNoAnswer(): void {
  console.warn("Arve is waiting for its database to answer. A pooler may have no connection free.");
}

export function throwCannotConnect(error: unknown): never {
  throw new StartupError(
    `Arve cannot connect to its database: ${messageOf(error) || systemErrorCode(error)}.`,
  );
}

async function checkServer(client: Sql): Promise<void> {
  const [server] = await client<{ encoding: string }[]>`
    select current_setting('server_encoding') as encoding`.catch(throwCannotConnect);
  if (server?.encoding !== "UTF8") {
    throw new StartupError(`The database is encoded in ${server?.encoding}, and Arve needs UTF8.`);
  }
}

/** Roles belong to the server and not to a database, so a restored dump lacks this one. */
async function joinTenantRole(tx: Queryable): Promise<void> {
  try {
    await tx.execute(sql`do $$ declare own_role text := current_setting('role'); begin
      if to_regrole('arve_tenant') is null then
        begin
          create role arve_tenant nologin nobypassrls;
        exception when duplicate_object or unique_violation then null; -- another database got there first
        end;
      end if;
      begin
        set local role arve_tenant;
        perform set_config('role', own_role, true);
      exception when insufficient_privilege then
        -- By name, because the keyword crashes some of Supabase's servers.
        execute format('grant arve_tenant to %I', current_user);
      end;
    end $$`);
  } catch (error) {
    if (systemErrorCode(error) !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new StartupError(
      'The user in DATABASE_URL needs the role arve_tenant; have an administrator run "create role arve_tenant; grant arve_tenant to <that user>;".',
    );
  }
}
