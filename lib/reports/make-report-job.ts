import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { onlyRow } from "@/db/client";
import { reportFiles, type ReportRow, reports } from "@/db/schema/reports";
import type { Context } from "@/lib/context";
import { newId } from "@/lib/ids";
import { defineJob } from "@/lib/jobs/define-job";
import { composeBooklet } from "./compose-booklet";
import { keptUntil, reuseFile, storageKeyOf } from "./report-file";
import { finishReport, isReport, isUnfinished } from "./report-row";
import { QUEUED_AGAIN } from "./retry-report";
import { type Survey, surveyReport } from "./survey";

const READING_SHARE = 0.2;

/** Takes the share that is done, and stores it whenever it comes to another whole percent. */
function progressOf(context: Context, id: string): (share: number) => Promise<void> {
  let stored = 0;
  return async (share) => {
    const progress = Math.min(99, Math.floor(share * 100));
    if (progress <= stored) return;
    stored = progress;
    await context.transaction((tx) => tx.update(reports).set({ progress }).where(isUnfinished(context, id)));
  };
}

/** Each attempt writes a file of its own, so two at once cannot spoil each other's. */
async function writeFile(context: Context, report: ReportRow, survey: Survey): Promise<string> {
  const { organizationId, services } = context;
  const progress = progressOf(context, report.id);
  let read = 0;
  const booklet = await composeBooklet(context, report, survey, () =>
    progress((READING_SHARE * ++read) / survey.entries),
  );

  const values = { id: newId("fil"), organizationId, keptUntil: keptUntil(context) };
  const file = onlyRow(await context.transaction((tx) => tx.insert(reportFiles).values(values).returning()));
  const rendering = services.renderer.renderReport(organizationId, booklet, (share) =>
    progress(READING_SHARE + (1 - READING_SHARE) * share),
  );
  const whole = { fingerprint: survey.fingerprint, size: 0, pages: 0 };
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const { bytes, pages } of rendering) {
      whole.size += bytes.length;
      whole.pages = pages;
      yield bytes;
    }
  }
  await services.storage.putOnce(storageKeyOf(file), counted(), "application/pdf");
  await context.transaction((tx) => tx.update(reportFiles).set(whole).where(eq(reportFiles.id, file.id)));
  return file.id;
}

async function make(context: Context, { reportId }: { reportId: string }): Promise<void> {
  const [report] = await context.transaction((tx) =>
    tx
      .update(reports)
      .set({ status: "running", progress: 0 })
      .where(isUnfinished(context, reportId))
      .returning(),
  );
  if (!report) return;
  // Taken before the reading, so that a file may hold more than its fingerprint says, but never less.
  const survey = await context.transaction((tx) => surveyReport(tx, context, report));
  const stored = await context.transaction((tx) => reuseFile(tx, context, survey.fingerprint));
  const fileId = stored ?? (await writeFile(context, report, survey));
  await context.transaction((tx) =>
    finishReport(tx, context, reportId, { fileId, reused: stored !== undefined }),
  );
}

export const makeReportJob = defineJob({
  title: "Making a report",
  lane: "bulk",
  payload: z.object({ reportId: z.string() }),
  steps: { make },
  async onFailure(context, { reportId }, cause) {
    await context.transaction((tx) =>
      tx.update(reports).set({ status: "failed", cause }).where(isUnfinished(context, reportId)),
    );
  },
  async onRetry(context, { reportId }) {
    const hasFailed = and(isReport(context, reportId), eq(reports.status, "failed"));
    await context.transaction((tx) => tx.update(reports).set(QUEUED_AGAIN).where(hasFailed));
  },
});
