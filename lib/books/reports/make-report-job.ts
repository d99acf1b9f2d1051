import { and, eq, sql } from "drizzle-orm";
import { reportFiles, type ReportRow, reports } from "@/db/schema/reports";
import { ArveError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { defineJob, REPEAT_STEP } from "@/lib/platform/jobs/define-job";
import type { BookletRow } from "@/pdf/report/booklet";
import { ROWS_IN_PART, type BookletSkeleton, splitBooklet } from "@/pdf/report/plan";
import type { PrinterState, PrinterTools, ReportPrinter } from "@/pdf/report/render";
import { composeBooklet } from "./compose-booklet";
import { readAnnex } from "./kinds/bundle";
import { keptUntil, reuseFile } from "./report-file";
import { loadReportInputs, REPORT_EDITION } from "./report-inputs";
import { finishReport, MAKE_REPORT_JOB, QUEUED_AGAIN, whereReport, whereUnfinished } from "./reports";
import { expireScratch, Scratch, type ScratchFile, ScratchLostError, whereKept } from "./scratch";

const READING_SHARE = 0.2;

/** A few seconds' work. A report that is no larger is made in one step. */
export const ONE_STEP = { rows: 10 * ROWS_IN_PART, parts: 10, annexes: 200 };

/** All that the next step needs, on whichever instance it runs. Its files are written once and never changed. */
interface Checkpoint {
  edition: number;
  fingerprint: string;
  skeleton: BookletSkeleton;
  rowFiles: ScratchFile[];
  printer?: PrinterState;
  /** The bytes of the PDF so far. */
  pieces: ScratchFile[];
}

interface ReportRun {
  context: Context;
  report: ReportRow;
  scratch: Scratch;
  /** Takes the fraction that is done, from 0 to 1. */
  onProgress: (share: number) => Promise<void>;
}

/** Stores the progress whenever it comes to another whole percent. */
function progressRecorder(context: Context, { id, progress: stored }: ReportRow): ReportRun["onProgress"] {
  return async (share) => {
    const progress = Math.min(99, Math.floor(share * 100));
    if (progress <= stored) return;
    stored = progress;
    await context.transaction((tx) =>
      tx.update(reports).set({ progress }).where(whereUnfinished(context, id)),
    );
  };
}

async function openPrinter(
  { context, onProgress }: ReportRun,
  { skeleton, printer }: Pick<Checkpoint, "skeleton" | "printer">,
  readRows: PrinterTools["readRows"],
): Promise<ReportPrinter> {
  // Imported late, because pdf-lib is slow to load.
  const { ReportPrinter } = await import("@/pdf/report/render");
  const tools: PrinterTools = {
    run: context.services.renderer.reportRunner(context.organizationId),
    readRows,
    readAnnex: (annex) => readAnnex(context, annex),
    onProgress: (share) => onProgress(READING_SHARE + (1 - READING_SHARE) * share),
  };
  return new ReportPrinter(skeleton, tools, printer);
}

/** A step may run twice at once. Only the first to get here moves the report on. */
async function moveCheckpoint({ context, report }: ReportRun, checkpointId: string | null): Promise<void> {
  const whereUnmoved = sql`${reports.checkpointId} is not distinct from ${report.checkpointId}`;
  await context.transaction((tx) =>
    tx
      .update(reports)
      .set({ checkpointId })
      .where(and(whereUnfinished(context, report.id), whereUnmoved)),
  );
}

async function continueLater(run: ReportRun, checkpoint: Checkpoint): Promise<typeof REPEAT_STEP> {
  await moveCheckpoint(run, (await run.scratch.writeJson(checkpoint)).id);
  return REPEAT_STEP;
}

/** Turns a working file into the report's own. */
async function publish(
  { context, report }: ReportRun,
  { id, size }: ScratchFile,
  whole: { fingerprint: string; pages: number | undefined },
): Promise<undefined> {
  await context.transaction(async (tx) => {
    const [unfinished] = await tx
      .select({ id: reports.id })
      .from(reports)
      .where(whereUnfinished(context, report.id))
      .for("update");
    if (!unfinished) return;
    const [kept] = await tx
      .update(reportFiles)
      .set({ ...whole, size, scratchOf: null, keptUntil: keptUntil(context) })
      .where(whereKept(context, id))
      .returning({ id: reportFiles.id });
    if (!kept) throw new ScratchLostError();
    await finishReport(tx, context, report.id, { fileId: id, reused: false });
  });
}

/** Reads the books once, so that every later step prints the same figures. */
async function begin(run: ReportRun): Promise<typeof REPEAT_STEP | undefined> {
  const { context, report, scratch } = run;
  // The fingerprint is taken before the documents are read. If one is issued in between, the next request
  // gets a new file, not a stale one.
  const inputs = await context.transaction((tx) => loadReportInputs(tx, context, report));
  const { fingerprint } = inputs;
  const isReused = await context.transaction(async (tx) => {
    const fileId = await reuseFile(tx, context, fingerprint);
    if (fileId) await finishReport(tx, context, report.id, { fileId, reused: true });
    return fileId !== undefined;
  });
  if (isReused) return undefined;

  let read = 0;
  const onRead = (): Promise<void> => run.onProgress((READING_SHARE * ++read) / inputs.entries);
  const { skeleton, rows } = splitBooklet(await composeBooklet(context, report, inputs, onRead));
  if (rows.length > ONE_STEP.rows || skeleton.annexes.length > ONE_STEP.annexes) {
    const rowFiles = await scratch.writeList(rows);
    return continueLater(run, { edition: REPORT_EDITION, fingerprint, skeleton, rowFiles, pieces: [] });
  }

  const printer = await openPrinter(run, { skeleton }, (from, to) => Promise.resolve(rows.slice(from, to)));
  await printer.measure();
  const file = await scratch.write(printer.print());
  return publish(run, file, { fingerprint, pages: printer.save().pages });
}

/** Measures or prints the next portion or, when all is printed, joins the pieces. */
async function resume(run: ReportRun, checkpointId: string): Promise<typeof REPEAT_STEP | undefined> {
  const { scratch } = run;
  const checkpoint = await scratch.readJson<Checkpoint>(checkpointId);
  if (checkpoint.edition !== REPORT_EDITION) throw new ScratchLostError();
  const { fingerprint, rowFiles, pieces } = checkpoint;
  const pages = checkpoint.printer?.pages;
  if (pages !== undefined) return publish(run, await scratch.join(pieces), { fingerprint, pages });

  const printer = await openPrinter(run, checkpoint, scratch.listReader<BookletRow>(rowFiles));
  if (await printer.measure(ONE_STEP)) pieces.push(await scratch.write(printer.print(ONE_STEP)));
  return continueLater(run, { ...checkpoint, pieces, printer: printer.save() });
}

async function make(
  context: Context,
  { reportId }: { reportId: string },
): Promise<typeof REPEAT_STEP | undefined> {
  const progress = sql`case when ${reports.checkpointId} is null then 0 else ${reports.progress} end`;
  const [report] = await context.transaction((tx) =>
    tx
      .update(reports)
      .set({ status: "running", progress })
      .where(whereUnfinished(context, reportId))
      .returning(),
  );
  if (!report) return undefined;
  const run = {
    context,
    report,
    scratch: new Scratch(context, reportId),
    onProgress: progressRecorder(context, report),
  };
  try {
    return await (report.checkpointId ? resume(run, report.checkpointId) : begin(run));
  } catch (cause) {
    if (!(cause instanceof ScratchLostError)) throw cause;
    await moveCheckpoint(run, null);
    throw new ArveError("unavailable", "The work done on this report was lost, so it begins again.", {
      cause,
    });
  }
}

export const makeReportJob = defineJob({
  type: MAKE_REPORT_JOB,
  title: "Making a report",
  lane: "bulk",
  runsWhileSuspended: true,
  steps: {
    make,
    "delete-working-files": (context, { reportId }) => new Scratch(context, reportId).deleteAll(),
  },
  async onFailure(context, { reportId }, cause) {
    await context.transaction(async (tx) => {
      await tx
        .update(reports)
        .set({ status: "failed", cause, checkpointId: null })
        .where(whereUnfinished(context, reportId));
      await expireScratch(tx, context, reportId);
    });
  },
  async onRetry(context, { reportId }) {
    const whereFailed = and(whereReport(context, reportId), eq(reports.status, "failed"));
    await context.transaction((tx) => tx.update(reports).set(QUEUED_AGAIN).where(whereFailed));
  },
});
