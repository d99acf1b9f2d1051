import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ReportList } from "@/components/reports/report-list";
import { listReports } from "@/lib/books/reports/reports";
import { reportQuerySchema } from "@/lib/books/reports/schemas";
import { type ListPageProps, readFilters, requireSession } from "../../page-data";

export const metadata: Metadata = { title: "Reports" };

export default async function ReportsPage(props: ListPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  return <ReportList page={await listReports(context, await readFilters(props, reportQuerySchema))} />;
}
