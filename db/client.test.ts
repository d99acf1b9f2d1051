import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { afterAll, expect, it, vi } from "vitest";
import { explainFailure } from "@/lib/platform/explain-failure";
import { createDatabase } from "@/test/database";
import { confineTo, connect, disconnect, endIfSilentFor } from "./client";
import { migrate } from "./migrate";

const url = await createDatabase();
await migrate(url);
const db = connect(url);
afterAll(() => disconnect(db));

it("connects with no setting that PgBouncer would refuse", async () => {
  const named = await db.$client`select name from pg_settings where source = 'client' order by name`;
  expect(named.map(({ name }) => name)).toEqual(["application_name", "client_encoding"]);
});

it("drops what a URL holds for other clients, and keeps Postgres's own settings", async () => {
  const foreign = "pgbouncer=true&connection_limit=1&schema=public&supa=base-pooler.x&keepalives_idle=30";
  const hosted = connect(`${url}?${foreign}&options=-c%20work_mem%3D7MB`);
  expect(await hosted.$client`show work_mem`).toEqual([{ work_mem: "7MB" }]);
  await disconnect(hosted);
});

it("passes on Postgres's warnings, and not its notices", async () => {
  const [warn, log] = ["warn", "log"].map((level) => vi.spyOn(console, level).mockReturnValue());
  await db.$client.unsafe("do $$ begin raise notice 'Chatter'; raise warning 'Look'; end $$");
  expect([warn.mock.calls, log.mock.calls]).toEqual([[["Postgres warns: Look"]], []]);
  vi.restoreAllMocks();
});

it("a transaction that falls silent loses its locks, and may be tried again", async () => {
  const silent = db.transaction(async (tx) => {
    await tx.execute(sql`select ${endIfSilentFor(0.1)}, pg_advisory_xact_lock(1)`);
    await db.execute(sql`select pg_advisory_xact_lock(1)`);
    await sleep(50);
    await tx.execute(sql`select 1`);
  });
  expect(explainFailure(await silent.catch((error) => error)).retryable).toBe(true);
});

it("an organization's statement has a time limit, past which it may be tried again", async () => {
  const slow = db.transaction(async (tx) => {
    await confineTo(tx, "org_1");
    expect(await tx.execute(sql`show statement_timeout`)).toMatchObject([{ statement_timeout: "1min" }]);
    await tx.execute(sql`set local statement_timeout = 10`);
    await tx.execute(sql`select pg_sleep(5)`);
  });
  expect(explainFailure(await slow.catch((error) => error)).retryable).toBe(true);
});
