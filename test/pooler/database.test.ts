import { expect, it, onTestFinished, vi } from "vitest";
import { confineTo, connect, disconnect } from "@/db/client";
import { migrate } from "@/db/migrate";
import journal from "@/db/migrations/meta/_journal.json";
import { openGraphileEngine } from "@/lib/platform/jobs/graphile-engine";
import { JOBS } from "@/lib/server/all-jobs";
import { asSuperuser, createDatabase } from "../database";
import { startPgBouncer } from "./pgbouncer";

const pooled = await startPgBouncer();

const advisoryLocksIn = (url) =>
  asSuperuser(
    (sql) => sql`
      select from pg_locks join pg_database on oid = database
      where locktype = 'advisory' and datname = current_database()`,
    url,
  );

it("instances that start together migrate once, and leave no lock behind", async () => {
  const url = await createDatabase();
  await Promise.all([pooled(url), pooled(url), pooled(url), url].map((each) => migrate(each)));
  expect(await asSuperuser((sql) => sql`table drizzle.__drizzle_migrations`, url)).toHaveLength(
    journal.entries.length,
  );
  expect(await advisoryLocksIn(url)).toHaveLength(0);
});

it("the lock that version 0.1 left on a pooled backend holds up no start, pooled or direct", async () => {
  const url = await createDatabase();
  await asSuperuser((sql) => sql.unsafe("select pg_advisory_lock(hashtext('arve migrations'))"), pooled(url));
  await migrate(url);
  await Promise.all([migrate(pooled(url)), migrate(pooled(url))]);
  expect(await advisoryLocksIn(url)).toHaveLength(1);
});

it("a start says so while the pooler has no backend free", async () => {
  const url = pooled(await createDatabase());
  const others = connect(url);
  const held = await Promise.all(Array.from({ length: 4 }, () => others.$client.reserve()));
  for (const connection of held) await connection`begin`;
  const warn = vi.spyOn(console, "warn").mockReturnValue();
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());

  const start = migrate(url);
  vi.runOnlyPendingTimers();
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("A pooler may have no connection free"));
  for (const connection of held) await connection`commit`.then(connection.release);
  await start;
  await disconnect(others);
});

it("each query of a burst gets its own answer", async () => {
  const db = connect(pooled(await createDatabase()));
  onTestFinished(() => disconnect(db));
  const texts = Array.from({ length: 500 }, (_, index) => `text ${index}`);
  const answers = await Promise.all(texts.map((text) => db.$client`select ${text}::text as text`));
  expect(answers.map(([{ text }]) => text)).toEqual(texts);
});

it("an organization's role and settings do not stay on a backend", async () => {
  const url = pooled(await createDatabase());
  await migrate(url);
  const db = connect(url);
  onTestFinished(() => disconnect(db));
  const state = () => db.$client`
    select current_setting('role') as role, current_setting('statement_timeout') as timeout,
           coalesce(current_setting('arve.organization_id', true), '') as organization`;
  const states = await Promise.all(
    Array.from({ length: 20 }, () => db.transaction((tx) => confineTo(tx, "org_1")).then(state)),
  );
  expect(states.flat()).toEqual(Array(20).fill({ role: "none", timeout: "0", organization: "" }));
});

it("a worker takes a job up without waiting for its next poll", async () => {
  const databaseUrl = pooled(await createDatabase());
  await migrate(databaseUrl);
  const db = connect(databaseUrl);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const log = { debug: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const engine = await openGraphileEngine({ db, databaseUrl, jobs: JOBS, log });
  onTestFinished(async () => {
    vi.useRealTimers();
    await engine.stop();
    await disconnect(db);
  });

  // The workers' first look may find the first job. With the clock stopped, they never look again by themselves.
  for (const id of ["job_1", "job_2", "job_3"]) {
    await engine.dispatch([{ id, name: "sweep" }]);
    while ((await db.$client`select pg_sleep(0.02) from graphile_worker.jobs`).length > 0);
  }
  expect([log.warn.mock.calls, log.error.mock.calls]).toEqual([[], []]);
});
