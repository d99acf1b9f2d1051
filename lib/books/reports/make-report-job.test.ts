import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { ArveError } from "@/lib/core/errors";
import { claimDueJobs } from "@/lib/platform/jobs/dispatcher";
import { runJob } from "@/lib/platform/jobs/run-job";
import { askForReport, followLink, makeReport } from "@/test/make-report";
import { readReport } from "@/test/read-report";
import { attemptJobs, runSchedule } from "@/test/run-jobs";
import { issue, newOrganization, openTestServices } from "@/test/services";
import * as booklets from "./compose-booklet";
import { makeReportJob, ONE_STEP } from "./make-report-job";
import { reportFileKeyOf } from "./report-file";
import { getReport, retryReport } from "./reports";
import { Scratch } from "./scratch";

const services = await openTestServices();
const sql = services.db.$client;
const REAL_PORTION = { ...ONE_STEP };
const request = (kind) => ({ kind, from: "2026-03-01", to: "2026-03-31", notify: false });

afterEach(() => {
  vi.restoreAllMocks();
  Object.assign(ONE_STEP, REAL_PORTION);
});

async function booksOf(count) {
  const context = await newOrganization(services);
  for (let made = 0; made < count; made++) await issue(context);
  await attemptJobs(services);
  return context;
}

async function askInSteps(context, kind) {
  Object.assign(ONE_STEP, { parts: 1, rows: 1, annexes: 2 });
  return (await askForReport(context, request(kind))).id;
}

const makeStep = ({ organizationId }, reportId) =>
  makeReportJob.runStep("make", services, { organizationId, payload: { reportId } });

async function contentsOf(context, id) {
  const { file, downloadUrl } = await getReport(context, id);
  const bytes = await followLink(services, downloadUrl);
  const { pages, lines, bookmarks } = await readReport(bytes);
  expect([bytes.length, pages.length]).toEqual([file.size, file.pages]);
  return { size: file.size, lines, bookmarks, jumps: pages.map(({ jumps }) => jumps) };
}

/** How many files the organization's reports have in the store now, and on record after the next clean-up. */
async function countFiles({ organizationId }) {
  const stored = readdirSync(join(services.settings.dataDir, "files/reports", organizationId));
  await runSchedule(services, "tend-reports");
  const rows = await sql`select id from report_files where organization_id = ${organizationId}`;
  return [stored.length, rows.length];
}

it.each([
  ["bundle", 11, 8],
  ["sales-ledger", 3, 3],
])(
  "a %s made in steps is the one made at once, though every step fails once",
  async (kind, documents, steps) => {
    const context = await booksOf(documents);
    const atOnce = await contentsOf(context, (await makeReport(services, context, request(kind))).report.id);
    await sql`update report_files set fingerprint = null`;

    const id = await askInSteps(context, kind);
    const outcomes = [];
    const progress = [];
    while ((await getReport(context, id)).status !== "ready" || outcomes.at(-1) !== "done") {
      await sql`update jobs set due_at = now() where state = 'queued'`;
      const [job] = await claimDueJobs(services, 60);
      const run = { jobId: job.id, holder: `run ${outcomes.length}`, patienceSeconds: 60 };
      await runJob(services, job.name, run, {
        async run(step, work) {
          // Each attempt gets one step done, and the store then fails.
          if (step === "make 2")
            vi.spyOn(services.storage, "putOnce").mockRejectedValueOnce(new Error("down"));
          outcomes.push(await work());
          progress.push((await getReport(context, id)).progress);
          return outcomes.at(-1);
        },
      });
    }
    const retried = Array(steps - 1)
      .fill(["repeat", "postponed"])
      .flat();
    expect(outcomes).toEqual([...retried, "continue", "done"]);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(await contentsOf(context, id)).toEqual(atOnce);
    expect(await countFiles(context)).toEqual([2, 2]);
  },
);

it("a report of several parts reads the books once, and measures and prints each part once", async () => {
  const context = await booksOf(0);
  const rows = Array.from({ length: 1100 }, (_, index) => ({ cells: [`Row ${index}`] }));
  const chapters = [{ title: "Rows", headings: [{ label: "Name", holds: "text" }], rows }];
  const { composeBooklet } = booklets;
  const compose = vi
    .spyOn(booklets, "composeBooklet")
    .mockImplementation(async (...args) => ({ ...(await composeBooklet(...args)), chapters }));
  const run = vi.fn(services.renderer.reportRunner(context.organizationId));
  vi.spyOn(services.renderer, "reportRunner").mockReturnValue(run);
  const id = await askInSteps(context, "vat");
  await makeStep(context, id);
  const tasks = [];
  while (await makeStep(context, id)) {
    tasks.push(run.mock.calls.map(([name]) => name));
    run.mockClear();
  }
  await attemptJobs(services);
  expect(compose).toHaveBeenCalledOnce();
  expect(tasks).toEqual([
    ["measureReportPart"],
    ["measureReportPart", "printReportFront", "printReportPart"],
    ["printReportPart", "printReportFront"],
  ]);
  const { lines } = await contentsOf(context, id);
  expect(lines.filter(([first]) => /^Row \d/.test(first))).toEqual(rows.map(({ cells }) => cells));
});

it("steps that run twice at once bind each document once, from the books as they first were", async () => {
  const context = await booksOf(5);
  const id = await askInSteps(context, "bundle");
  await makeStep(context, id);
  await issue(context);
  while ((await getReport(context, id)).status !== "ready")
    await Promise.all([makeStep(context, id), makeStep(context, id)]);
  await attemptJobs(services);
  const { bookmarks } = await contentsOf(context, id);
  expect(bookmarks.map(({ title, page }) => [title.slice(5, 9), page])).toEqual(
    [1, 2, 3, 4, 5].map((n) => [`000${n}`, n]),
  );
  expect(await countFiles(context)).toEqual([1, 1]);
});

it("a report whose working files are gone begins again", async () => {
  const context = await booksOf(3);
  const id = await askInSteps(context, "bundle");
  await makeStep(context, id);
  await makeStep(context, id);
  const others =
    await sql`select id from report_files where scratch_of = ${id} and id not in (select checkpoint_id from reports where id = ${id})`;
  for (const file of others)
    await services.storage.delete(reportFileKeyOf({ ...file, organizationId: context.organizationId }));
  await attemptJobs(services);
  expect(await sql`select cause from jobs where subject_id = ${id}`).toEqual([
    { cause: expect.stringContaining("begins again") },
  ]);
  await attemptJobs(services);
  expect((await contentsOf(context, id)).bookmarks).toHaveLength(3);
  expect(await countFiles(context)).toEqual([1, 1]);
});

it("a report that fails for good leaves no file after the next clean-up, and can be made again", async () => {
  const context = await booksOf(3);
  const id = await askInSteps(context, "bundle");
  await makeStep(context, id);
  await makeStep(context, id);
  vi.spyOn(services.storage, "putOnce").mockRejectedValueOnce(new ArveError("conflict", "No."));
  await attemptJobs(services);
  expect(await getReport(context, id)).toMatchObject({ status: "failed", cause: "No." });
  await runSchedule(services, "tend-reports");
  expect(await countFiles(context)).toEqual([0, 0]);
  await retryReport(context, id);
  await attemptJobs(services);
  expect((await contentsOf(context, id)).bookmarks).toHaveLength(3);
});

it("a slice of a long list is read from the files that hold it, and no others", async () => {
  const scratch = new Scratch(await booksOf(0), "rep_list");
  const items = Array.from({ length: 11_000 }, (_, index) => index);
  const read = scratch.listReader(await scratch.writeList(items));
  const get = vi.spyOn(services.storage, "get");
  for (const from of [1500, 2499, 2500, 4990, 10_500])
    expect(await read(from, from + 1000)).toEqual(items.slice(from, from + 1000));
  expect(get).toHaveBeenCalledTimes(4);
});
