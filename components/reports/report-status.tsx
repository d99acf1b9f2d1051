import type { ReactNode } from "react";
import { REPORT_TITLES, type ReportSummary } from "@/lib/books/reports/schemas";
import { formatDate } from "../format";
import { Badge, type Tone } from "../ui/badge";

const STATUSES: Record<ReportSummary["status"], [label: string, tone: Tone]> = {
  queued: ["Queued", "neutral"],
  running: ["Running", "accent"],
  ready: ["Ready", "good"],
  failed: ["Failed", "danger"],
  expired: ["Expired", "neutral"],
};

export function isUnderWay({ status }: ReportSummary): boolean {
  return status === "queued" || status === "running";
}

export function reportName({ kind, customerName }: Pick<ReportSummary, "kind" | "customerName">): string {
  return customerName ? `Statement for ${customerName}` : REPORT_TITLES[kind];
}

export function formatReportPeriod({ from, to, invoiceIds }: ReportSummary): string {
  if (invoiceIds) return `${invoiceIds.length} selected`;
  return from ? `${formatDate(from)} – ${formatDate(to)}` : `As of ${formatDate(to)}`;
}

export function ReportStatusBadge({ status, progress }: ReportSummary): ReactNode {
  const [label, tone] = STATUSES[status];
  return <Badge tone={tone}>{status === "running" ? `${label}, ${progress}%` : label}</Badge>;
}
