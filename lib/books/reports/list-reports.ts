import { lt } from "drizzle-orm";
import { reports } from "@/db/schema/reports";
import type { Context } from "@/lib/platform/context";
import { type Page, toPage } from "@/lib/core/paging";
import { selectReports, toReportSummary } from "./reports";
import type { ReportQuery, ReportSummary } from "./schemas";

export async function listReports(
  context: Context,
  { cursor, limit }: ReportQuery,
): Promise<Page<ReportSummary>> {
  const isLater = cursor ? lt(reports.id, cursor) : undefined;
  const rows = await context.transaction((tx) => selectReports(tx, context, isLater, limit + 1));
  return toPage(rows.map(toReportSummary), limit);
}
