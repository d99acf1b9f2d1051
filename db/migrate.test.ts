import { expect, it } from "vitest";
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

it("refuses a database that would mangle other scripts", async () => {
  const url = await createDatabase("encoding 'SQL_ASCII' locale_provider libc locale 'C' template template0");
  await expect(migrate(url)).rejects.toThrow("The database is encoded in SQL_ASCII, and Arve needs UTF8.");
});
