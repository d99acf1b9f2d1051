import { afterEach, describe, expect, it, vi } from "vitest";
import { ArveError } from "@/lib/core/errors";
import { within } from "@/lib/platform/context";
import { getArchiveRecord } from "@/lib/sales/invoices/archive-invoice";
import { refusalOf } from "@/test/refusal";
import { attemptJobs, issueWithDueJob, runSchedule } from "@/test/run-jobs";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { claimDueJobs, reclaimLostJobs } from "./dispatcher";
import { listJobs } from "./list-jobs";
import { dismissJob, retryJob } from "./retry-job";
import { MAX_FAILURES, planRetry, recordSuccess, runJob, takeJob } from "./run-job";

const services = await openTestServices();
const sql = services.db.$client;
const jobsOf = async (context) => (await listJobs(context, { limit: 100 })).data;
const breakStorage = (error) => vi.spyOn(services.storage, "putOnce").mockRejectedValue(error);
const sweep = () => runSchedule(services, "sweep");

afterEach(async () => {
  vi.restoreAllMocks();
  await attemptJobs(services);
});

it("a job is recorded with what causes it, or not at all", async () => {
  const context = await newOrganization(services);
  const abandoned = context.transaction(async (tx) => {
    await issue(within(context, tx));
    throw new Error("crash");
  });
  await expect(abandoned).rejects.toThrow("crash");
  expect(await jobsOf(context)).toEqual([]);

  const { id } = await issue(context);
  expect(await jobsOf(context)).toMatchObject([{ subjectId: id, status: "pending" }]);
  await attemptJobs(services);
  expect(await jobsOf(context)).toEqual([]);
  expect(await getArchiveRecord(context, id)).not.toBeNull();
});

describe("a failure", () => {
  it("that may pass is tried again ever later, and in the end is shown with its cause and can be retried", async () => {
    const context = await newOrganization(services);
    const { id } = await issue(context);
    breakStorage(new ArveError("unavailable", "The store is down."));
    const waits = [];
    for (let attempt = 1; attempt < MAX_FAILURES; attempt++) {
      await attemptJobs(services);
      waits.push(
        (
          await sql`select extract(epoch from due_at - now())::float as wait from jobs where subject_id = ${id}`
        )[0].wait,
      );
    }
    expect(waits.slice(2, 10).every((wait, index) => wait > waits[index + 1])).toBe(true);
    expect(waits.reduce((total, wait) => total + wait) / 3600).toBeLessThan(8);
    expect(await jobsOf(context)).toMatchObject([{ status: "pending", cause: "The store is down." }]);

    await attemptJobs(services);
    const [job] = await jobsOf(context);
    expect(job).toMatchObject({ status: "failed", failures: MAX_FAILURES, cause: "The store is down." });
    vi.restoreAllMocks();
    await retryJob(context, job.id);
    expect((await refusalOf(retryJob(context, job.id))).code).toBe("conflict");
    await attemptJobs(services);
    expect(await getArchiveRecord(context, id)).not.toBeNull();
  });

  it("that is final ends the job at once, and the sweep takes the invoice up again if it is dismissed", async () => {
    const context = await newOrganization(services);
    const { id } = await issue(context);
    breakStorage(new ArveError("forbidden", "The key is disabled."));
    await attemptJobs(services);
    vi.restoreAllMocks();
    await sweep();
    const failed = await jobsOf(context);
    expect(failed).toMatchObject([{ status: "failed", failures: 1 }]);

    await dismissJob(context, failed[0].id);
    await sweep();
    expect(await getArchiveRecord(context, id)).not.toBeNull();
  });

  it.each([
    [0, 2],
    [600, 600],
    [36_000, 3600],
  ])("from a quota with no stated end waits, at %i seconds old, for %i", (age, seconds) => {
    const attempts = { failures: 0, createdAt: new Date(0) };
    const { waitSeconds } = planRetry(new ArveError("rate_limited", "Wait."), attempts, new Date(age * 1000));
    expect(waitSeconds).toBeGreaterThanOrEqual(seconds);
    expect(waitSeconds).toBeLessThanOrEqual(seconds * 1.25);
  });

  it("from a rate limit waits as long as it was told and does not count, but not for ever", () => {
    const limited = new ArveError("rate_limited", "Wait.", { retryAfterSeconds: 40 });
    const attempts = { failures: MAX_FAILURES - 1, createdAt: new Date("2026-03-05T00:00Z") };
    const retry = planRetry(limited, attempts, new Date("2026-03-05T01:00Z"));
    expect(retry.failures).toBe(attempts.failures);
    expect(retry.waitSeconds).toBeGreaterThanOrEqual(40);
    expect(planRetry(limited, attempts, new Date("2026-03-06T00:00Z"))).toBeUndefined();
  });
});

it("a job has one holder, and is taken from one that falls silent", async () => {
  const context = await newOrganization(services);
  await issueWithDueJob(context);
  const [{ id }] = await claimDueJobs(services, 60);
  const held = await takeJob(services, id, "first", 60);
  await reclaimLostJobs(services);
  expect(await takeJob(services, id, "second", 60)).toBeUndefined();

  await sql`update jobs set due_at = now() where id = ${id}`;
  await reclaimLostJobs(services);
  await recordSuccess(services, held);
  expect(await jobsOf(context)).toMatchObject([
    { status: "pending", cause: "The server stopped in the middle of this." },
  ]);
});

it("a job that the engine lost is dispatched again", async () => {
  await issueWithDueJob(await newOrganization(services));
  const lost = await claimDueJobs(services, 0);
  expect(await claimDueJobs(services, 0)).toEqual([]);
  await reclaimLostJobs(services);
  expect(await claimDueJobs(services, 0)).toEqual([{ ...lost[0], handovers: 2 }]);
  await reclaimLostJobs(services);
});

it("an engine that starts nothing is reported, to the operator and on the record", async () => {
  const context = await newOrganization(services);
  const { id } = await issueWithDueJob(context);
  const warn = vi.spyOn(services.log, "warn");
  async function causeAfterRound() {
    await claimDueJobs(services, 0);
    await reclaimLostJobs(services);
    return (await jobsOf(context))[0].cause;
  }
  expect(await causeAfterRound()).toBeNull();
  await sql`update jobs set created_at = now() - interval '6 minutes' where subject_id = ${id}`;
  expect(await causeAfterRound()).toBe("No worker has taken this up yet.");
  expect(warn.mock.calls).toEqual([[{ count: 1 }, "The job engine is not starting jobs"]]);
});

it("a step that its own run asks for again is not run beside itself", async () => {
  await issueWithDueJob(await newOrganization(services));
  const [{ id, name }] = await claimDueJobs(services, 60);
  const attempt = () => runJob(services, name, { jobId: id, holder: "run", patienceSeconds: 60 });
  expect((await Promise.all([attempt(), attempt()])).sort()).toEqual(["done", "superseded"]);
});

it("an engine is not shown the parameters of a failed query", async () => {
  const run = { jobId: "private\0", holder: "run", patienceSeconds: 60 };
  const error = await runJob(services, "sweep", run).catch((thrown) => thrown);
  expect(error.message).toBe("Something went wrong on our side. The server's log has the cause.");
  expect(error.cause).toBeUndefined();
});

it("one organization's backlog does not stand before another's invoice, however many dispatchers race", async () => {
  const [busy, quiet] = [await newOrganization(services), await newOrganization(services)];
  for (let count = 0; count < 12; count++) await issueWithDueJob(busy);
  await issueWithDueJob(quiet);
  const [waiting] = await jobsOf(quiet);
  const claimed = (await Promise.all([1, 2, 3].map(() => claimDueJobs(services, 0)))).flat();
  expect(claimed).toHaveLength(4 + 1);
  expect(claimed.map(({ id }) => id)).toContain(waiting.id);
  await reclaimLostJobs(services);
});

it("the sweep archives an invoice whose job has vanished, and forgets what has expired", async () => {
  const context = await newOrganization(services);
  const { id } = await issue(context);
  await sql`delete from jobs where subject_id = ${id}`;
  services.setClock("2026-03-07T10:00:00Z");
  await sweep();
  expect(await getArchiveRecord(context, id)).not.toBeNull();
  expect(await sql`select 1 from account_links`).toHaveLength(0);
});
