"use client";

import { ChartColumn } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import type { ReportSummary } from "@/lib/books/reports/schemas";
import { Instant } from "../shell/organization";
import { EmptyState } from "../ui/empty-state";
import { List } from "../ui/list";
import { type Column, RowLink } from "../ui/table";
import { useRefreshWhile } from "../ui/use-refresh-while";
import { isUnderWay, nameOf, periodOf, ReportStatus } from "./report-status";

const COLUMNS: Column<ReportSummary>[] = [
  {
    name: "Report",
    fills: true,
    cell: (report) => (
      <>
        <RowLink href={`/reports/${report.id}`}>{nameOf(report)}</RowLink>
        <p className="truncate text-xs text-muted">{periodOf(report)}</p>
      </>
    ),
  },
  { name: "Status", cell: (report) => <ReportStatus {...report} /> },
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
    <List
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
