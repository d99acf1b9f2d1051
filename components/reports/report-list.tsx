"use client";

import { ChartColumn } from "lucide-react";
import type { ReactNode } from "react";
import type { ReportSummary } from "@/lib/books/reports/schemas";
import type { Page } from "@/lib/core/paging";
import { Instant } from "../shell/organization";
import { EmptyState } from "../ui/empty-state";
import { PagedList } from "../ui/list";
import { type ListColumn, RowLink } from "../ui/table";
import { useRefreshWhile } from "../ui/use-refresh-while";
import { formatReportPeriod, isUnderWay, reportName, ReportStatusBadge } from "./report-status";

const COLUMNS: ListColumn<ReportSummary>[] = [
  {
    name: "Report",
    fills: true,
    cell: (report) => (
      <>
        <RowLink href={`/reports/${report.id}`}>{reportName(report)}</RowLink>
        <p className="truncate text-xs text-muted">{formatReportPeriod(report)}</p>
      </>
    ),
  },
  { name: "Status", cell: (report) => <ReportStatusBadge {...report} /> },
  { name: "Pages", secondary: true, figures: true, cell: ({ file }) => file?.pages },
  {
    name: "Requested",
    secondary: true,
    figures: true,
    cell: ({ createdAt }) => <Instant value={createdAt} />,
  },
];

export function ReportList({ page }: { page: Page<ReportSummary> }): ReactNode {
  useRefreshWhile(page.data.some(isUnderWay));
  return (
    <PagedList
      label="Reports"
      page={page}
      columns={COLUMNS}
      empty={
        <EmptyState
          icon={<ChartColumn />}
          title="No reports yet"
          description="Make a VAT report, a sales ledger, aged receivables, a customer's statement or a bundle of invoices."
        />
      }
    />
  );
}
