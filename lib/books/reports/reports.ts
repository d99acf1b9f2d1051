import { and, desc, eq, inArray, lt, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { jobs } from "@/db/schema/jobs";
import { type ReportFileRow, reportFiles, type ReportRow, reports } from "@/db/schema/reports";
import { ArveError, notFound } from "@/lib/core/errors";
import { type Page, toPage } from "@/lib/core/paging";
import { type Context, mayManage, within } from "@/lib/platform/context";
import { jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { signReportLink } from "./report-file";
import type { Report, ReportQuery, ReportSummary } from "./schemas";

export const ANNOUNCE_REPORT_JOB = jobType("announce-report", z.object({ reportId: z.string() }));

export const MAKE_REPORT_JOB = jobType("make-report", z.object({ reportId: z.string() }));

export interface StoredReport {
  report: ReportRow;
  /** Null until it is ready, and again once it has expired. */
  file: ReportFileRow | null;
  customerName: string | null;
}

export const customerName = sql<string | null>`${customers.party} ->> 'name'`;

export function whereReport({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(reports.organizationId, organizationId), eq(reports.id, id));
}

/** A job may run twice at once, and the slower run must not undo the faster. */
export function whereUnfinished(context: Context, id: string): SQL | undefined {
  return and(whereReport(context, id), inArray(reports.status, ["queued", "running"]));
}

/** Hides an API key's name from members who may not list the keys. */
function hideKeyName(stored: StoredReport): StoredReport {
  if (!stored.report.requestedBy.startsWith("API key “")) return stored;
  return { ...stored, report: { ...stored.report, requestedBy: "An API key" } };
}

async function selectReports(
  tx: Queryable,
  context: Context,
  where: SQL | undefined,
  limit: number,
): Promise<StoredReport[]> {
  const whereFileKept = sql`${reportFiles.keptUntil} > ${context.services.now().toISOString()}`;
  const found = await tx
    .select({ report: reports, file: reportFiles, customerName })
    .from(reports)
    .leftJoin(reportFiles, and(eq(reportFiles.id, reports.fileId), whereFileKept))
    .leftJoin(customers, eq(customers.id, reports.customerId))
    .where(and(eq(reports.organizationId, context.organizationId), where))
    .orderBy(desc(reports.id))
    .limit(limit);
  return mayManage(context) ? found : found.map(hideKeyName);
}

export async function loadReport(tx: Queryable, context: Context, id: string): Promise<StoredReport> {
  const [stored] = await selectReports(tx, context, eq(reports.id, id), 1);
  if (!stored) throw notFound("report");
  return stored;
}

function toReportSummary({ report, file, customerName }: StoredReport): ReportSummary {
  const { id, kind, from, to, customerId, invoiceIds, status, progress, cause, reused, requestedBy } = report;
  return {
    id,
    kind,
    from,
    to,
    customerId,
    customerName,
    invoiceIds,
    status: status === "ready" && !file ? "expired" : status,
    progress,
    cause,
    reused,
    requestedBy,
    notify: report.recipients.length > 0,
    file: file && { size: file.size ?? 0, pages: file.pages ?? 0, keptUntil: file.keptUntil.toISOString() },
    createdAt: report.createdAt.toISOString(),
  };
}

export function enqueueReport(tx: Queryable, context: Context, reportId: string): Promise<void> {
  return enqueueJob(tx, context, { type: MAKE_REPORT_JOB, payload: { reportId }, subjectId: reportId });
}

/** The email is a job of its own, so that a refusal of it is shown and can be retried, and the report stays ready. */
export async function finishReport(
  tx: Queryable,
  context: Context,
  reportId: string,
  outcome: { fileId: string; reused: boolean },
): Promise<void> {
  const [row] = await tx
    .update(reports)
    .set({ status: "ready", progress: 100, checkpointId: null, ...outcome })
    .where(whereUnfinished(context, reportId))
    .returning();
  if (row && row.recipients.length > 0)
    await enqueueJob(tx, context, { type: ANNOUNCE_REPORT_JOB, payload: { reportId }, subjectId: reportId });
}

const LINK_SECONDS = 3600;

export async function getReport(context: Context, id: string): Promise<Report> {
  const stored = await context.transaction((tx) => loadReport(tx, context, id));
  const link = stored.file && (await signReportLink(context, stored.report, stored.file, LINK_SECONDS));
  return {
    ...toReportSummary(stored),
    ...(link && { downloadUrl: link.url, downloadExpiresAt: link.expiresAt.toISOString() }),
  };
}

export async function listReports(
  context: Context,
  { cursor, limit }: ReportQuery,
): Promise<Page<ReportSummary>> {
  const whereOlder = cursor ? lt(reports.id, cursor) : undefined;
  const rows = await context.transaction((tx) => selectReports(tx, context, whereOlder, limit + 1));
  return toPage(rows.map(toReportSummary), limit);
}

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
    // Lock the failed job before the report, in the same order as retrying the job does, to avoid a deadlock.
    const whereFailed = and(eq(jobs.subjectId, id), eq(jobs.name, "make-report"), eq(jobs.state, "failed"));
    await tx
      .update(jobs)
      .set({ state: "dismissed", dueAt: sql`now()` })
      .where(whereFailed);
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
