import { and, eq, sql } from "drizzle-orm";
import { jobs } from "@/db/schema/jobs";
import { reports } from "@/db/schema/reports";
import { type Context, within } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { getReport } from "./get-report";
import { enqueueReport, whereReport, loadReport, toReportSummary } from "./reports";
import type { Report } from "./schemas";

export const QUEUED_AGAIN = {
  status: "queued",
  progress: 0,
  cause: null,
  checkpointId: null,
  fileId: null,
  reused: false,
} as const;

/** Makes a failed or expired report again, from the books as they are now. */
export function retryReport(context: Context, id: string): Promise<Report> {
  return context.transaction(async (tx) => {
    // Its failed job is locked first, as retrying the job itself does.
    const hasFailed = and(eq(jobs.subjectId, id), eq(jobs.name, "make-report"), eq(jobs.state, "failed"));
    await tx
      .update(jobs)
      .set({ state: "dismissed", dueAt: sql`now()` })
      .where(hasFailed);
    await tx.select({ id: reports.id }).from(reports).where(whereReport(context, id)).for("update");
    const { status } = toReportSummary(await loadReport(tx, context, id));
    if (status !== "failed" && status !== "expired")
      throw new ArveError(
        "conflict",
        `This report is ${status}. Only a failed or expired one is made again.`,
      );
    await tx.update(reports).set(QUEUED_AGAIN).where(whereReport(context, id));
    await enqueueReport(tx, context, id);
    return getReport(within(context, tx), id);
  });
}
