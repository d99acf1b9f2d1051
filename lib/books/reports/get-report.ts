import type { Context } from "@/lib/platform/context";
import { linkTo } from "./report-file";
import { loadReport, toReportSummary } from "./reports";
import type { Report } from "./schemas";

const LINK_SECONDS = 3600;

export async function getReport(context: Context, id: string): Promise<Report> {
  const stored = await context.transaction((tx) => loadReport(tx, context, id));
  const link = stored.file && (await linkTo(context, stored.report, stored.file, LINK_SECONDS));
  return {
    ...toReportSummary(stored),
    ...(link && { downloadUrl: link.url, downloadExpiresAt: link.expiresAt.toISOString() }),
  };
}
