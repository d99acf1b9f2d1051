import { once } from "node:events";
import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { apiClient, createOrganization, issueOver, newApiClient } from "../api-client";
import { freePort, postgresIn, runArve, scratchFolder, spawnArve, startArve } from "../arve-process";
import { asSuperuser, createDatabase } from "../database";

const scratch = scratchFolder();
afterAll(() => rmSync(scratch, { recursive: true }));

// The scratch folder has mode 700, as root's home has.
const DATA_DIR = join(scratch, "дані with spaces");
const lockFile = join(DATA_DIR, "postgres/cluster/postmaster.pid");

async function expectStopped({ port }) {
  expect(existsSync(lockFile)).toBe(false);
  await expect(once(connect(port, "127.0.0.1"), "connect")).rejects.toThrow(/ECONNREFUSED/);
}

describe("with no configuration", () => {
  it("`org create` works with no server, and leaves nothing running", async () => {
    const { apiKey, signInUrl } = await createOrganization({ DATA_DIR });
    expect(signInUrl).toMatch(/^http:\/\/127\.0\.0\.1:3000\/sign-in\/link\?token=/);
    expect(existsSync(lockFile)).toBe(false);
    expect(statSync(join(DATA_DIR, "secrets/postgres")).mode & 0o777).toBe(0o600);

    const server = await startArve({ DATA_DIR });
    const { status } = await apiClient(server, apiKey)("GET", "/organization");
    await server.stop();
    expect(status).toBe(200);
  });

  it.each(["SIGINT", "SIGTERM"])("%s stops everything", async (signal) => {
    const server = await startArve({ DATA_DIR }, { detached: true });
    const postgres = postgresIn(DATA_DIR);
    // To the whole group, as a terminal sends Ctrl-C.
    process.kill(-server.child.pid, signal);
    expect(await server.finished).toMatchObject({ status: 0, stderr: "" });
    expect(postgres.host).toBe("127.0.0.1");
    await expectStopped(postgres);
  });

  it.each([
    ["Arve", () => {}],
    ["Arve and Postgres", () => process.kill(postgresIn(DATA_DIR).pid, "SIGKILL")],
  ])("it starts again, with nothing lost, after kill -9 of %s", async (_, killMore) => {
    const first = await startArve({ DATA_DIR });
    const api = await newApiClient(first);
    const path = `/invoices/${(await issueOver(api)).id}/pdf`;
    const before = await api("GET", path);
    await first.stop("SIGKILL");
    killMore();

    const second = await startArve(first.settings);
    const [after, postgres] = [await api("GET", path), postgresIn(DATA_DIR)];
    await second.stop();
    expect([after.status, after.bytes]).toEqual([200, before.bytes]);
    await expectStopped(postgres);
  });

  it("Ctrl-C during `org create` leaves nothing running", async () => {
    const args = ["org", "create", "--name", "Firm", "--email", "owner@example.com", "--country", "FI"];
    const { child, finished } = spawnArve(args, { DATA_DIR });
    await expect.poll(() => existsSync(lockFile), { interval: 5, timeout: 30_000 }).toBe(true);
    child.kill("SIGINT");
    expect((await finished).stdout).toContain("API key");
    expect(existsSync(lockFile)).toBe(false);
  });

  it("it stops cleanly when its Postgres has been killed", async () => {
    const server = await startArve({ DATA_DIR, LOG_LEVEL: "silent" });
    process.kill(postgresIn(DATA_DIR).pid, "SIGKILL");
    await expect
      .poll(async () => (await fetch(`${server.url}/api/health`)).status, { timeout: 20_000 })
      .toBe(503);
    expect(await server.stop()).toMatchObject({ status: 0, stderr: "" });
  });

  it("a command does not stop Postgres under a server that had lost its connections", async () => {
    const server = await startArve({ DATA_DIR });
    await asSuperuser(async (sql) => {
      const leases = () => sql`select pid from pg_stat_activity where application_name = 'arve lease'`;
      const [{ pid }] = await leases();
      await sql`select pg_terminate_backend(${pid}, 5000)`;
      await expect.poll(leases, { timeout: 10_000 }).toHaveLength(1);
    }, postgresIn(DATA_DIR).url);

    const { status } = await (await newApiClient(server))("GET", "/organization");
    await server.stop();
    expect(status).toBe(200);
  });

  it("commands that race on a first run share one database", async () => {
    const fresh = { DATA_DIR: join(scratch, "raced") };
    const created = await Promise.all([createOrganization(fresh), createOrganization(fresh)]);
    const server = await startArve(fresh);
    const answers = await Promise.all(
      created.map(({ apiKey }) => apiClient(server, apiKey)("GET", "/organization")),
    );
    await server.stop();
    expect(answers.map(({ status }) => status)).toEqual([200, 200]);
  });
});

describe("it stops with one sentence for", async () => {
  const taken = createServer().listen(0, "127.0.0.1");
  await once(taken, "listening");
  afterAll(() => taken.close());
  writeFileSync(join(scratch, "file"), "");
  const occupied = await createDatabase();
  await asSuperuser((sql) => sql`create table users (name text)`, occupied);

  it.each([
    [{ PORT: String(taken.address().port) }, /^Port \d+ on 127.0.0.1 is already in use/],
    [{ PORT: "eighty" }, /^The setting PORT must be a port from 1 to 65535/],
    [{ APP_URL: "invoices" }, /^The setting APP_URL must be/],
    [{ AUTH_SECRET: "hunter2" }, /^The setting AUTH_SECRET must be at least 32/],
    [{ DATABASE_URL: "mysql://arve:hunter2@127.0.0.1/arve" }, /^The setting DATABASE_URL must be/],
    [{ DATABASE_URL: "postgres://arve:hunter2@127.0.0.1:port/arve" }, /^The setting DATABASE_URL must be/],
    [
      { DATABASE_URL: `postgres://arve:hunter2@127.0.0.1:${await freePort()}/arve` },
      /^Arve cannot connect to its database/,
    ],
    [
      { DATABASE_URL: occupied, DATA_DIR: join(scratch, "unused") },
      /^The database in DATABASE_URL holds another program's tables/,
    ],
    [{ DATA_DIR: join(scratch, "file") }, /^DATA_DIR .* cannot be used/],
  ])("%j", async (settings, sentence) => {
    const { status, stderr } = await runArve(["start"], {
      DATA_DIR,
      PORT: String(await freePort()),
      ...settings,
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(sentence);
    expect(stderr).toMatch(/^[^\n]+\.\n$/);
    expect(stderr).not.toContain("hunter2");
  });
});
