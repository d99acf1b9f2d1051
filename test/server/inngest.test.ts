import { createHmac } from "node:crypto";
import { expect, it } from "vitest";
import { issueOver, newApiClient } from "../api-client";
import { startStandIn } from "../stand-ins/stand-in";
import { openTestServer } from "../test-server";

const SECRET = "0123456789abcdef";
const inngest = { events: [], registrations: [], refused: 0, isDown: false };
const INNGEST_BASE_URL = await startStandIn(({ url }, body) => {
  if (inngest.isDown) return (inngest.refused++, [503, { error: "down" }]);
  if (url === "/e/event-key") inngest.events.push(...JSON.parse(body));
  else inngest.registrations.push(JSON.parse(body));
  return [200, { status: 200, ids: [] }];
});
// INNGEST_DEV would turn the SDK's signature check off, if Arve let it.
const server = await openTestServer({
  INNGEST_EVENT_KEY: "event-key",
  INNGEST_SIGNING_KEY: `signkey-test-${SECRET}`,
  INNGEST_BASE_URL,
  INNGEST_DEV: "1",
});
const api = await newApiClient(server);

/** Calls the function of an event as Inngest does. The keys are in order, because the signature is of canonical JSON. */
function invoke({ name, data }, { secret = SECRET, at = Date.now() } = {}) {
  const event = { data, name };
  const body = JSON.stringify({
    ctx: { attempt: 0, run_id: "run-1" },
    event,
    events: [event],
    steps: {},
    version: 2,
  });
  const time = Math.round(at / 1000);
  const signature = `t=${time}&s=${createHmac("sha256", secret)
    .update(body + time)
    .digest("hex")}`;
  return fetch(`${server.url}/api/inngest?fnId=${name.replace("/", "-")}&stepId=step`, {
    method: "POST",
    body,
    headers: { "content-type": "application/json", ...(secret && { "x-inngest-signature": signature }) },
  });
}

const archiveEvents = () => inngest.events.filter(({ name }) => name === "arve/archive-invoice");
const timelineOf = async (id) =>
  (await api("GET", `/invoices/${id}/timeline`)).body.data.map(({ action }) => action);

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
    expect((await invoke(event, forgery)).status).toBe(401);
  }
  expect(await timelineOf(id)).not.toContain("invoice.archived");

  const response = await invoke(event);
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
