import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ReportView } from "@/components/reports/report-view";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { getReport } from "@/lib/books/reports/reports";
import { getCustomer } from "@/lib/directory/customers/customers";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { type RecordPageProps, requireRecord, requireSession } from "../../page-data";

export const metadata: Metadata = { title: "Report" };

export default async function ReportPage(props: RecordPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  // The page refreshes until its jobs are done. Reading them first means that the rest includes their results.
  const jobs = await requireRecord(props, (_, subjectId) => listJobs(context, { subjectId, limit: 20 }));
  const report = await requireRecord(props, getReport);
  const emails = await listEmails(context, { subjectId: report.id, limit: 20 });
  const customer = report.customerId ? await getCustomer(context, report.customerId) : undefined;
  return <ReportView report={report} jobs={jobs.data} emails={emails.data} customerEmail={customer?.email} />;
}
