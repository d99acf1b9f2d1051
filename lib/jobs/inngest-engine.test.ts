import { InngestTestEngine, mockCtx } from "@inngest/test";
import { afterEach, expect, it, vi } from "vitest";
import { ArveError } from "@/lib/errors";
import { getArchiveRecord } from "@/lib/invoices/archive/get-archive-record";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { claimDueJobs } from "./claim-jobs";
import { enqueueJob } from "./enqueue-job";
import { createInngestClient, createInngestFunction } from "./inngest-engine";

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
  const { id } = await issue(context);
  const job = await claim();
  expect((await deliver(job)).result).toBe("done");
  expect(await getArchiveRecord(context, id)).not.toBeNull();
  expect((await deliver(job)).result).toBe("superseded");
});

it("gives each named step to Inngest as a step", async () => {
  await enqueueJob(services.db, { organizationId: null }, { name: "sweep", payload: {} });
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
  await issue(context);
  expect((await deliver(await claim())).result).toBe("postponed");
  await services.db.$client`update jobs set due_at = now() where state = 'queued'`;
  const { error } = await deliver(await claim());
  expect(error.message).toBe("Archiving an invoice failed. Arve's dashboard has the cause.");
});
