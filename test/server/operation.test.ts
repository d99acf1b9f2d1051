import { once } from "node:events";
import { rmSync } from "node:fs";
import { request } from "node:http";
import { afterAll, expect, it } from "vitest";
import { apiClient, createOrganization, issueOver } from "../api-client";
import { postgresIn, startArve } from "../arve-process";
import { asSuperuser } from "../database";
import { buyer, line, payment, sampleInvoice, seller } from "../sample-invoice";

const server = await startArve();
const { DATA_DIR } = server.settings;
afterAll(async () => {
  await server.stop();
  rmSync(DATA_DIR, { recursive: true });
});
const { apiKey, signInUrl } = await createOrganization(server.settings);
const api = apiClient(server, apiKey);
await api("PATCH", "/organization", { seller, payment });

const statusOf = async (path) => (await fetch(server.url + path)).status;

it("the log is JSON with request ids, and holds no secret and no invoice text, even of a failure", async () => {
  const { id } = await issueOver(api, { lines: [line({ description: "Confidential work" })] });
  const { url } = (await api("PUT", `/invoices/${id}/link`)).body;
  await Promise.all([fetch(url), fetch(signInUrl), api("GET", "/invoices?search=Confidential")]);

  const alter = (change) => asSuperuser((sql) => sql.unsafe(change), postgresIn(DATA_DIR).url);
  await alter(
    "alter table customers add constraint sabotage check (false); alter table customer_links rename to gone",
  );
  const failed = await api("POST", "/customers", buyer);
  const failedPage = await fetch(url);
  await alter("alter table customers drop constraint sabotage; alter table gone rename to customer_links");
  expect([failed.status, failedPage.status]).toEqual([500, 500]);

  const lines = () =>
    server.output.stderr
      .split("\n")
      .slice(0, -1)
      .map((text) => JSON.parse(text));
  const linesOf = ({ headers }) =>
    lines().filter(({ requestId }) => requestId === headers.get("x-request-id"));
  await expect
    .poll(() => linesOf(failed))
    .toMatchObject([
      { level: "error", err: { code: "23514" } },
      { level: "info", method: "POST", path: "/api/v1/customers", status: 500 },
    ]);
  expect(linesOf(failedPage)[0]).toMatchObject({ level: "error", err: { code: "42P01" } });
  for (const secret of [
    apiKey,
    url.slice(-64),
    signInUrl.slice(-64),
    "Confidential",
    buyer.name,
    buyer.email,
  ]) {
    expect(server.output.stderr + server.output.stdout).not.toContain(secret);
  }
});

it("while Postgres hangs, it is alive but not ready", async () => {
  const pids = await asSuperuser(
    (sql) =>
      sql`select pid from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()`,
    postgresIn(DATA_DIR).url,
  );
  const signal = (name) => [postgresIn(DATA_DIR), ...pids].forEach(({ pid }) => process.kill(pid, name));
  signal("SIGSTOP");
  try {
    await expect.poll(() => statusOf("/api/health"), { timeout: 20_000 }).toBe(503);
    expect(await statusOf("/api/health/live")).toBe(200);
  } finally {
    signal("SIGCONT");
  }
});

it.each(["SIGINT", "SIGKILL"])(
  "after Postgres gets %s, requests and jobs recover by themselves",
  async (signal) => {
    const { pid } = postgresIn(DATA_DIR);
    process.kill(pid, signal);
    await expect.poll(() => postgresIn(DATA_DIR).pid, { timeout: 30_000 }).not.toBe(pid);
    await expect.poll(() => statusOf("/api/health"), { timeout: 30_000 }).toBe(200);
    expect((await issueOver(api)).status).toBe("issued");
    await expect.poll(async () => (await api("GET", "/jobs")).body.data, { timeout: 50_000 }).toEqual([]);
  },
  120_000,
);

it("shutting down lets a request in hand finish, and takes no other", async () => {
  const slow = request(`${server.url}/api/v1/render`, {
    method: "POST",
    headers: { authorization: `Bearer ${apiKey}`, expect: "100-continue" },
  });
  await once(slow, "continue");
  const stopped = server.stop();
  await expect.poll(() => statusOf("/api/health/live").catch(() => "refused")).toBe("refused");
  const [response] = await once(slow.end(JSON.stringify(sampleInvoice())), "response");
  expect(Buffer.concat(await response.toArray()).toString("latin1")).toMatch(/^%PDF.*%%EOF\s*$/s);
  expect((await stopped).status).toBe(0);
});
