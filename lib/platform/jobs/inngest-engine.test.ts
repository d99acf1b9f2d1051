import { InngestTestEngine, mockCtx } from "@inngest/test";
import { afterEach, describe, expect, it, vi } from "vitest";
import { ArveError } from "@/lib/core/errors";
import { readSettings } from "@/lib/platform/settings/settings";
import { getArchiveRecord } from "@/lib/sales/invoices/archive-invoice";
import { askForReport } from "@/test/make-report";
import { issueWithDueJob } from "@/test/run-jobs";
import { newOrganization, openTestServices } from "@/test/services";
import { startInngest } from "@/test/stand-ins/inngest-stand-in";
import { claimDueJobs, dispatchDueJobs, reclaimLostJobs } from "./dispatcher";
import { enqueueJob } from "./enqueue-job";
import { createInngestClient, createInngestFunction, openInngestEngine } from "./inngest-engine";

const services = await openTestServices({
  INNGEST_EVENT_KEY: "test",
  INNGEST_SIGNING_KEY: "signkey-test-00",
  INNGEST_BASE_URL: "http://127.0.0.1:9",
});
const context = await newOrganization(services);
const client = createInngestClient(services, services.settings.inngest);

function deliver({ id, name }) {
  const events = [{ name: `arve/${name}`, data: { jobId: id } }];
  // The test engine gives each step a new run id, where Inngest keeps one for the run.
  const runId = crypto.randomUUID();
  const transformCtx = (ctx) => ({ ...mockCtx(ctx), runId });
  return new InngestTestEngine({
    function: createInngestFunction(services, client, name),
    events,
    transformCtx,
  }).execute();
}
const claim = async () => (await claimDueJobs(services, 60))[0];

afterEach(() => vi.restoreAllMocks());

it("runs a job, and does nothing when its event comes again", async () => {
  const { id } = await issueWithDueJob(context);
  const job = await claim();
  expect((await deliver(job)).result).toBe("done");
  expect(await getArchiveRecord(context, id)).not.toBeNull();
  expect((await deliver(job)).result).toBe("superseded");
});

it("gives each named step to Inngest as a step", async () => {
  await enqueueJob(
    services.db,
    { organizationId: null },
    { type: services.jobs.get("sweep").type, payload: {} },
  );
  const { result, ctx } = await deliver(await claim());
  expect(result).toBe("done");
  expect(ctx.step.run.mock.calls.map(([name]) => name)).toEqual([
    "archive-what-was-missed",
    "forget-what-has-expired",
  ]);
});

it("postpones a passing failure, and reports a final one without its details", async () => {
  vi.spyOn(services.storage, "putOnce")
    .mockRejectedValueOnce(new Error("socket hang up"))
    .mockRejectedValueOnce(new ArveError("forbidden", "Secret detail."));
  await issueWithDueJob(context);
  expect((await deliver(await claim())).result).toBe("postponed");
  await services.db.$client`update jobs set due_at = now() where state = 'queued'`;
  const { error } = await deliver(await claim());
  expect(error.message).toBe("Archiving an invoice failed. Arve's dashboard has the cause.");
});

const sql = services.db.$client;

/** An engine with no jobs yet, on a stand-in of its own. Time passes only when `tick` says so. */
async function connect({ isDev, ...environment } = {}) {
  await sql`delete from jobs`;
  const inngest = await startInngest({ isDev });
  const engine = openInngestEngine(services, readSettings({ ...inngest.settings, ...environment }).inngest);
  const server = {
    url: "http://127.0.0.1:3000",
    fetch: (url, init) =>
      engine.serve(new Request(url, { ...init, headers: { host: "127.0.0.1:3000", ...init.headers } })),
  };
  async function tick(seconds = 0) {
    services.setClock(services.now().getTime() + seconds * 1000);
    await sql`update jobs set due_at = due_at - make_interval(secs => ${seconds})`;
    await reclaimLostJobs(services);
    await dispatchDueJobs(services, engine);
  }
  return { inngest, server, tick };
}

describe("the app is synced", () => {
  it("once, with no job to send, and at INNGEST_SERVE_ORIGIN", async () => {
    vi.stubEnv("INNGEST_ENABLE_UNAUTHED_SYNC", "false");
    const { inngest, tick } = await connect({
      APP_URL: "https://invoices.example.com",
      INNGEST_SERVE_ORIGIN: "http://arve.example:3000/",
    });
    await tick().finally(vi.unstubAllEnvs);
    await tick(3600);
    expect(inngest.registrations).toMatchObject([{ url: "http://arve.example:3000/api/inngest" }]);
    for (const { steps } of inngest.registrations[0].functions)
      expect(steps.step.runtime.url).toContain("http://arve.example:3000/api/inngest?");
  });

  it("later if Inngest refuses, and what it dropped meanwhile is then sent at once", async () => {
    const { inngest, tick } = await connect();
    const error = vi.spyOn(services.log, "error");
    inngest.refusesSync = true;
    await issueWithDueJob(context);
    await tick();
    await tick(1);
    expect(error.mock.calls).toEqual([
      [{ answer: expect.stringContaining("Unauthorized") }, expect.any(String)],
    ]);
    expect(await sql`select state from jobs`).toEqual([{ state: "dispatched" }]);
    expect(inngest.events).toEqual([]);
    inngest.refusesSync = false;
    await tick(5);
    expect(inngest.events).toMatchObject([{ name: "arve/archive-invoice" }]);
  });

  it("again if Inngest has forgotten it", async () => {
    const { inngest, tick } = await connect({ isDev: true });
    await tick();
    inngest.registrations.length = 0;
    await issueWithDueJob(context);
    await tick();
    expect(inngest.events).toEqual([]);
    await tick(90);
    expect(inngest.events).toHaveLength(1);
  });
});

describe("INNGEST_DEV", () => {
  it("takes an unsigned call from a program on this machine, and none from a web page", async () => {
    const { inngest, server, tick } = await connect({ isDev: true });
    const { id } = await issueWithDueJob(context);
    await tick();
    for (const headers of [{ origin: "https://elsewhere.example" }, { host: "elsewhere.example:3000" }])
      await expect(inngest.invoke(server, inngest.events[0], { headers })).rejects.toThrow("only a program");
    expect(await getArchiveRecord(context, id)).toBeNull();
    await inngest.runEvents(server);
    expect(await getArchiveRecord(context, id)).not.toBeNull();
  });

  it("changes nothing beside a signing key", async () => {
    const { inngest, server, tick } = await connect({ INNGEST_DEV: "1" });
    await issueWithDueJob(context);
    await tick();
    expect((await inngest.invoke(server, inngest.events[0], { secret: "" })).status).toBe(401);
  });

  it.each([
    [{ INNGEST_DEV: "1" }, "http://127.0.0.1:8288"],
    [{ INNGEST_DEV: "TRUE", HOST: "::1", INNGEST_BASE_URL: "http://[::1]:9000" }, "http://[::1]:9000"],
    [{ INNGEST_DEV: "localhost:9000", HOST: "localhost" }, "http://localhost:9000"],
    [{ INNGEST_DEV: "0" }, undefined],
    [{ INNGEST_DEV: "false", HOST: "0.0.0.0" }, undefined],
  ])("as %j means the server at %s", (environment, url) => {
    expect(readSettings(environment).inngest?.baseUrl).toBe(url);
  });

  it.each([
    [{ HOST: "0.0.0.0" }, "HOST must"],
    [{ HOST: "::", APP_URL: "http://localhost:3000" }, "HOST must"],
    [{ HOST: "127.example.com" }, "HOST must"],
    [{ APP_URL: "https://invoices.example.com" }, "APP_URL must"],
    [{ TRUST_PROXY: "true" }, "TRUST_PROXY must"],
    [{ INNGEST_SERVE_ORIGIN: "https://tunnel.example.com" }, "INNGEST_SERVE_ORIGIN must"],
    [{ INNGEST_BASE_URL: "http://localhost.example.com" }, "INNGEST_BASE_URL must"],
    [{ INNGEST_DEV: "http://inngest.example:8288" }, "INNGEST_DEV must"],
    [{ INNGEST_DEV: "yes" }, "INNGEST_DEV must"],
  ])("is refused with %j", (environment, reason) => {
    expect(() => readSettings({ INNGEST_DEV: "1", ...environment })).toThrow(reason);
  });
});

it("a report waits for room in Arve's table, and is sent once", async () => {
  const { inngest, server, tick } = await connect();
  const request = { kind: "vat", from: "2026-03-01", to: "2026-03-31", notify: false };
  for (let count = 0; count < 3; count++) await askForReport(await newOrganization(services), request);
  await tick();
  const runs = inngest.events.splice(0).map(inngest.startRun);
  expect(runs).toHaveLength(2);
  for (const next of runs) await next(server);
  for (let count = 0; count < 5; count++) await tick(91);
  expect(inngest.events).toEqual([]);

  await issueWithDueJob(context);
  await tick();
  while (await runs[0](server));
  await tick();
  expect(inngest.events.map(({ name }) => name)).toEqual(["arve/archive-invoice", "arve/make-report"]);
});

it("a job that waits in Inngest's own queue is sent ever less often, and its first event still runs it", async () => {
  const { inngest, server, tick } = await connect();
  const { id } = await issueWithDueJob(context);
  const sentInRound = [];
  for (let round = 0; round < 48; round++) {
    await tick(90);
    if (inngest.events.length > sentInRound.length) sentInRound.push(round);
  }
  expect(sentInRound).toEqual([0, 1, 3, 7, 15, 31, 47]);
  await inngest.startRun(inngest.events[0])(server);
  expect(await getArchiveRecord(context, id)).not.toBeNull();
});

it("a run whose request was cut off waits for the step, and goes on", async () => {
  const { inngest, server, tick } = await connect();
  await askForReport(context, { kind: "vat", from: "2026-02-01", to: "2026-02-28", notify: false });
  await tick();
  const [event] = inngest.events;
  const ask = async (steps) => (await (await inngest.invoke(server, event, { steps })).json())[0];
  const steps = {};
  const putOnce = services.storage.putOnce.bind(services.storage);
  const seen = [];
  async function step() {
    const { id, op, data = null } = await ask(steps);
    steps[id] = { data };
    seen.push(op === "StepRun" ? data : op);
  }
  vi.spyOn(services.storage, "putOnce").mockImplementationOnce(async (...args) => {
    await step();
    await step();
    return putOnce(...args);
  });
  // Inngest never hears this answer.
  await ask({});
  await step();
  await step();
  expect(seen).toEqual(["busy", "Sleep", "continue", "done"]);
});
