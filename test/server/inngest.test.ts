import { rmSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { issueOver, newApiClient } from "../api-client";
import { startArve } from "../arve-process";
import { createDatabase } from "../database";
import { startInngest } from "../stand-ins/inngest-stand-in";
import { openTestServer } from "../test-server";

const inngest = await startInngest();
// A signing key outweighs INNGEST_DEV, which would otherwise turn the SDK's signature check off.
const server = await openTestServer({ ...inngest.settings, INNGEST_DEV: "1" });
const api = await newApiClient(server);

const archiveEvents = () => inngest.events.filter(({ name }) => name === "arve/archive-invoice");
const timelineOf = async (id) =>
  (await api("GET", `/invoices/${id}/timeline`)).body.data.map(({ action }) => action);

it("the app is synced at start", async () => {
  await expect
    .poll(() => inngest.registrations, { timeout: 30_000 })
    .toMatchObject([{ url: `${server.url}/api/inngest` }]);
});

it("an outage only delays a job, which then runs on a signed request and on no other", async () => {
  await expect
    .poll(() => inngest.events.map(({ name }) => name), { timeout: 30_000 })
    .toContain("arve/sweep");
  inngest.isDown = true;
  const { id, number } = await issueOver(api);
  expect(number).toMatch(/0001$/);
  // More than the SDK's own five tries, so that it is Arve's record of the job that sends it again.
  await expect.poll(() => inngest.refused, { timeout: 30_000 }).toBeGreaterThan(5);
  inngest.isDown = false;
  await expect.poll(archiveEvents, { timeout: 30_000 }).not.toEqual([]);
  const [event] = archiveEvents();
  expect(Object.keys(event.data)).toEqual(["jobId"]);

  for (const forgery of [{ secret: "" }, { secret: "another" }, { at: Date.now() - 600_000 }]) {
    expect((await inngest.invoke(server, event, forgery)).status).toBe(401);
  }
  expect(await timelineOf(id)).not.toContain("invoice.archived");

  const response = await inngest.invoke(server, event);
  expect([response.status, await response.json()]).toMatchObject([
    206,
    [{ displayName: "archive", data: "done" }],
  ]);
  expect(await timelineOf(id)).toContain("invoice.archived");
});

it("a sync registers every job, at APP_URL whatever the request claims", async () => {
  const response = await fetch(`${server.url}/api/inngest`, {
    method: "PUT",
    headers: { "x-forwarded-host": "elsewhere.example" },
  });
  expect(response.status).toBe(200);
  const { url, functions } = inngest.registrations.at(-1);
  expect(url).toBe(`${server.url}/api/inngest`);
  expect(functions.map(({ id }) => id)).toEqual(
    expect.arrayContaining(["arve-archive-invoice", "arve-send-email", "arve-sweep"]),
  );
});

it("with INNGEST_DEV alone, an unsigned call runs a job", async () => {
  const dev = await startInngest({ isDev: true });
  const local = await startArve({ DATABASE_URL: await createDatabase(), ...dev.settings });
  onTestFinished(() => local.stop().then(() => rmSync(local.settings.DATA_DIR, { recursive: true })));
  const localApi = await newApiClient(local);
  const { id } = await issueOver(localApi);
  const event = await vi.waitUntil(() => dev.events.find(({ name }) => name === "arve/archive-invoice"), {
    timeout: 30_000,
  });
  expect((await dev.invoke(local, event, { headers: { origin: "https://elsewhere.example" } })).status).toBe(
    403,
  );
  await dev.runEvents(local);
  const { body } = await localApi("GET", `/invoices/${id}/timeline`);
  expect(body.data.map(({ action }) => action)).toContain("invoice.archived");
});
