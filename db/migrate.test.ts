import { expect, it, onTestFinished, vi } from "vitest";
import { asSuperuser, createDatabase } from "@/test/database";
import journal from "./migrations/meta/_journal.json";
import { migrate } from "./migrate";

async function databaseOwnedBy(user) {
  await migrate(await createDatabase());
  await asSuperuser((sql) => sql.unsafe(`create role ${user} login password 'secret'`));
  return Object.assign(new URL(await createDatabase(`owner ${user}`)), { username: user, password: "secret" })
    .href;
}

it("runs each migration once when instances start together", async () => {
  const url = await createDatabase();
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  expect(await asSuperuser((sql) => sql`select from drizzle.__drizzle_migrations`, url)).toHaveLength(
    journal.entries.length,
  );
});

it("tells an ordinary database owner what to ask for, and then works", async () => {
  const url = await databaseOwnedBy("ordinary");
  await expect(migrate(url)).rejects.toThrow(/grant arve_tenant to/);
  await asSuperuser((sql) => sql`grant arve_tenant to ordinary`);
  await migrate(url);
  expect(await asSuperuser((sql) => sql`select from invoices`, url)).toHaveLength(0);
});

it("joins the tenant role itself, where the owner may", async () => {
  const url = await databaseOwnedBy("self_made");
  await asSuperuser((sql) => sql`grant arve_tenant to self_made with admin true, set false`);
  await migrate(url);
  const roleTaken = (sql) => sql`select set_config('role', 'arve_tenant', true) as role`;
  expect(await asSuperuser(roleTaken, url)).toEqual([{ role: "arve_tenant" }]);
});

it("names the process that it waits for, and outlasts a host's time limit", async () => {
  const url = await createDatabase();
  await migrate(url);
  const warn = vi.spyOn(console, "warn").mockReturnValue();
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());

  let start;
  await asSuperuser(async (sql) => {
    const [{ pid }] = await sql`select pg_backend_pid() as pid`;
    await sql.begin(async (tx) => {
      await tx`lock drizzle.__drizzle_migrations`;
      start = migrate(`${url}?lock_timeout=1`);
      const sentence = `It is waiting for a lock that Postgres's process ${pid} (pg_dump) holds.`;
      while (!warn.mock.calls.flat().includes(sentence)) {
        vi.runOnlyPendingTimers();
        await Promise.race([start, tx`select pg_sleep(0.05)`]);
      }
    });
  }, `${url}?application_name=pg_dump`);
  await expect(start).resolves.toBeUndefined();
});

it("refuses a parameter that it does not know, by its name", async () => {
  await expect(migrate(`${await createDatabase()}?sslmod=require`)).rejects.toThrow(
    /cannot connect.*"sslmod"/,
  );
});

it("refuses a database that would mangle other scripts", async () => {
  const url = await createDatabase("encoding 'SQL_ASCII' locale_provider libc locale 'C' template template0");
  await expect(migrate(url)).rejects.toThrow("The database is encoded in SQL_ASCII, and Arve needs UTF8.");
});
