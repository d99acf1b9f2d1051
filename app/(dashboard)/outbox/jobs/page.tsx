import type { Metadata } from "next";
import type { ReactNode } from "react";
import { JobList } from "@/components/outbox/job-notices";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { jobQuerySchema } from "@/lib/platform/jobs/schemas";
import { type ListPageProps, readFilters, requireSession } from "../../page-data";

export const metadata: Metadata = { title: "Background work" };

export default async function JobsPage(props: ListPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  return <JobList page={await listJobs(context, await readFilters(props, jobQuerySchema))} />;
}
