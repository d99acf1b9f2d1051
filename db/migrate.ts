import { join } from "node:path";
import { migrate as applyMigrations } from "drizzle-orm/postgres-js/migrator";
import type { Sql } from "postgres";
import { messageOf, StartupError, systemErrorCode } from "@/lib/errors";
import { PACKAGE_ROOT } from "@/lib/package-root";
import { connect, disconnect } from "./client";

const INSUFFICIENT_PRIVILEGE = "42501";
const DUPLICATE_TABLE = "42P07";

/** Brings the database up to date. Instances that start together take turns. */
export async function migrate(url: string): Promise<void> {
  // One connection, because the lock belongs to it and ends with it.
  const db = connect(url, { connections: 1 });
  try {
    await checkServer(db.$client);
    await db.$client`select pg_advisory_lock(hashtext('arve migrations'))`;
    await joinTenantRole(db.$client);
    await applyMigrations(db, { migrationsFolder: join(PACKAGE_ROOT, "db/migrations") });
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
    await disconnect(db);
  }
}

async function checkServer(client: Sql): Promise<void> {
  const [server] = await client<{ encoding: string }[]>`
    select current_setting('server_encoding') as encoding`.catch((error: unknown) => {
    throw new StartupError(
      `Arve cannot connect to its database: ${messageOf(error) || systemErrorCode(error)}.`,
    );
  });
  if (server?.encoding !== "UTF8") {
    throw new StartupError(`The database is encoded in ${server?.encoding}, and Arve needs UTF8.`);
  }
}

/** Roles belong to the server and not to a database, so a restored dump lacks this one. */
async function joinTenantRole(client: Sql): Promise<void> {
  try {
    await client.unsafe(`do $$ begin
      if to_regrole('arve_tenant') is null then
        begin
          create role arve_tenant nologin nobypassrls;
        exception when duplicate_object or unique_violation then null; -- another database got there first
        end;
      end if;
      begin
        set local role arve_tenant;
      exception when insufficient_privilege then grant arve_tenant to current_user;
      end;
    end $$`);
  } catch (error) {
    if (systemErrorCode(error) !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new StartupError(
      'The user in DATABASE_URL needs the role arve_tenant; have an administrator run "create role arve_tenant; grant arve_tenant to <that user>;".',
    );
  }
}
