"use client";

import { CircleCheck, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import type { JobSummary } from "@/lib/platform/jobs/schemas";
import { api } from "../api";
import { Can } from "../shell/can";
import { Instant } from "../shell/organization";
import { ActionButton } from "../ui/action-button";
import { EmptyState } from "../ui/empty-state";
import { Pager } from "../ui/list";
import { Notice } from "../ui/notice";
import { useRefreshWhile } from "../ui/use-refresh-while";
import { SubjectLink } from "./subject-link";

function JobNotice({ job, linked }: { job: JobSummary; linked: boolean }): ReactNode {
  const failed = job.status === "failed";
  const state = failed ? "failed." : job.cause ? "will be tried again." : "is under way.";
  return (
    <Notice tone={failed ? "danger" : job.cause ? "warning" : "neutral"}>
      <p>
        <strong className="font-semibold">
          {job.title} {state}
        </strong>{" "}
        {job.cause}
      </p>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <Can do="write">
          {failed && (
            <ActionButton icon={<RotateCw />} action={() => api("POST", `/jobs/${job.id}/retry`)}>
              Retry
            </ActionButton>
          )}
          {failed && <ActionButton action={() => api("DELETE", `/jobs/${job.id}`)}>Dismiss</ActionButton>}
        </Can>
        {linked && <SubjectLink {...job} />}
        <span className="text-xs">
          Begun <Instant value={job.createdAt} />
        </span>
      </div>
    </Notice>
  );
}

/** On a record's own page: what has gone wrong in the background. Refreshes the page while a job is pending. */
export function JobErrorNotices({ jobs }: { jobs: JobSummary[] }): ReactNode {
  useRefreshWhile(jobs.some(({ status }) => status === "pending"));
  return jobs.filter(({ cause }) => cause).map((job) => <JobNotice key={job.id} job={job} linked={false} />);
}

export function JobList({ page }: { page: Page<JobSummary> }): ReactNode {
  useRefreshWhile(page.data.some(({ status }) => status === "pending"));
  if (page.data.length === 0) {
    return (
      <EmptyState
        icon={<CircleCheck />}
        title="All is done"
        description="Work that is under way or has failed appears here, with its cause."
      />
    );
  }
  return (
    <div className="grid grid-cols-1 gap-3">
      {page.data.map((job) => (
        <JobNotice key={job.id} job={job} linked />
      ))}
      <Pager nextCursor={page.nextCursor} />
    </div>
  );
}
