import { expect, it } from "vitest";
import { readableTables } from "@/lib/books/data-download/download-data";
import { openGraphileEngine } from "@/lib/platform/jobs/graphile-engine";
import { asSuperuser, createDatabase } from "@/test/database";
import { issue, newOrganization, openTestServices } from "@/test/services";

// Some hosts grant whatever is made to a role that anyone on the internet can use.
const DATABASE_URL = await createDatabase();
await asSuperuser(async (sql) => {
  await sql`create role anon`;
  for (const kind of ["schemas", "tables", "sequences", "functions"]) {
    await sql.unsafe(`alter default privileges grant all on ${kind} to anon`);
  }
}, DATABASE_URL);

const services = await openTestServices({ DATABASE_URL });
const owner = services.db.$client;
await (await openGraphileEngine(services)).stop();
const organization = await newOrganization(services);
await issue(organization);
await owner`select graphile_worker.add_job('quick')`;
await owner`insert into rate_limits values ('key', 1, now())`;

const relations = await owner`
  select oid::regclass::text as name, relkind in ('r', 'p') as "isTable", relrowsecurity as "isSecured" from pg_class
  where relkind in ('r', 'p', 'v', 'm') and relnamespace::regnamespace::text not in ('pg_catalog', 'information_schema')`;

it("every table has row-level security: give a new one isolatedBy() or enableRLS()", () => {
  expect(relations.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["sessions", "drizzle.__drizzle_migrations", "graphile_worker.migrations"]),
  );
  expect(relations.filter(({ isTable, isSecured }) => isTable && !isSecured)).toEqual([]);
});

it("the host's public role sees no row of any table or view, and can add none", async () => {
  const asAnon = (statement) =>
    owner.begin(async (sql) => {
      await sql`select set_config('role', 'anon', true), set_config('arve.organization_id', ${organization.organizationId}, true)`;
      return sql.unsafe(statement);
    });
  for (const { name } of relations) expect(await asAnon(`select from ${name}`), name).toHaveLength(0);
  await expect(asAnon("insert into sessions values ('id', 'user', null, now())")).rejects.toThrow(
    /row-level/,
  );
  await expect(asAnon("select graphile_worker.add_job('quick')")).rejects.toThrow(/row-level/);
});

it("nor can it call a function that reads as the owner", async () => {
  const functions = await owner`
    select proname as name, has_function_privilege('anon', oid, 'execute') as "isOpen" from pg_proc where prosecdef`;
  expect(functions.map(({ name }) => name)).toContain("invoices_with_trigrams");
  expect(functions.filter(({ isOpen }) => isOpen)).toEqual([]);
});

it("the tables that only the server reads stay out of an organization's download", async () => {
  const names = (await readableTables(organization)).map(({ name }) => name);
  expect(names).toContain("invoices");
  expect(names.filter((name) => ["sessions", "account_links", "rate_limits"].includes(name))).toEqual([]);
});
