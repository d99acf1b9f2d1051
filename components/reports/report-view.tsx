"use client";

import { Download, RotateCw } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Email } from "@/lib/accounts/outbox/schemas";
import { ArveError } from "@/lib/core/errors";
import type { JobSummary } from "@/lib/platform/jobs/schemas";
import type { Report } from "@/lib/books/reports/schemas";
import { api } from "../api";
import { formatCount, formatSize } from "../format";
import { EmailStatus } from "../outbox/email-status";
import { JobTroubles } from "../outbox/job-notices";
import { Instant } from "../shell/organization";
import { ActionButton } from "../ui/action-button";
import { Card, Facts } from "../ui/card";
import { Notice } from "../ui/notice";
import { PageHeader } from "../ui/page-header";
import { isUnderWay, nameOf, periodOf, ReportStatus } from "./report-status";
import { SendStatement } from "./send-statement";

interface ReportViewProps {
  report: Report;
  jobs: JobSummary[];
  emails: Email[];
  customerEmail: string | undefined;
}

/** The link is asked for at the click, since one from when the page was opened may have run out. */
async function download(id: string): Promise<void> {
  const { downloadUrl } = await api<Report>("GET", `/reports/${id}`);
  if (!downloadUrl)
    throw new ArveError("not_found", "The file has been cleaned up. Reload the page to make it again.");
  location.assign(downloadUrl);
}

function Progress({ status, progress }: Report): ReactNode {
  return (
    <Card
      title={status === "queued" ? "Waiting for its turn" : "Making the report"}
      description="You can leave this page. It goes on in the background."
    >
      <div
        role="progressbar"
        aria-label="Progress"
        aria-valuenow={progress}
        className="h-2 overflow-hidden rounded-full bg-sunken"
      >
        <div
          className="h-full min-w-2 rounded-full bg-accent duration-700 motion-safe:transition-[width]"
          style={{ width: `${progress}%` }}
        />
      </div>
    </Card>
  );
}

function Setback({ id, status, cause }: Report): ReactNode {
  const failed = status === "failed";
  return (
    <Notice tone={failed ? "danger" : "neutral"}>
      <p>
        <strong className="font-semibold">
          {failed ? "The report could not be made." : "Its file has been cleaned up."}
        </strong>{" "}
        {cause ?? "It can be made again, from the books as they are now."}
      </p>
      <ActionButton icon={<RotateCw />} action={() => api("POST", `/reports/${id}/retry`)}>
        {failed ? "Retry" : "Make it again"}
      </ActionButton>
    </Notice>
  );
}

function Details({ customerId, customerName, requestedBy, createdAt, file, reused }: Report): ReactNode {
  const customer = (
    <Link href={`/customers/${customerId}`} className="link">
      {customerName}
    </Link>
  );
  return (
    <Card
      title="Details"
      description={reused && "Nothing had changed since this was last asked for, so it has the same file."}
    >
      <Facts
        facts={[
          ["Customer", customerId && customer],
          ["Requested by", requestedBy],
          ["Requested", <Instant key="requested" value={createdAt} />],
          ["File", file && `${formatCount(file.pages, "page")}, ${formatSize(file.size)}`],
          ["Kept until", file && <Instant key="kept" value={file.keptUntil} />],
        ]}
      />
    </Card>
  );
}

function Emails({ emails }: { emails: Email[] }): ReactNode {
  return (
    <Card title="Emails">
      <ul className="grid grid-cols-1 gap-3">
        {emails.map((email) => (
          <li key={email.id} className="flex items-start justify-between gap-4">
            <div className="min-w-0">
              <p>
                {email.kind === "statement" ? "The statement" : "A link"}, to {email.to.join(", ")}
              </p>
              <p className="text-xs text-muted">{email.cause ?? <Instant value={email.createdAt} />}</p>
            </div>
            <EmailStatus {...email} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function ReportView({ report, jobs, emails, customerEmail }: ReportViewProps): ReactNode {
  const { id, kind, status } = report;
  return (
    <div className="grid max-w-3xl grid-cols-1 gap-6">
      <PageHeader
        title={nameOf(report)}
        badge={<ReportStatus {...report} />}
        description={periodOf(report)}
        back={{ href: "/reports", label: "Reports" }}
      >
        {status === "ready" && kind === "statement" && <SendStatement reportId={id} to={customerEmail} />}
        {status === "ready" && (
          <ActionButton variant="primary" icon={<Download />} action={() => download(id)}>
            Download
          </ActionButton>
        )}
      </PageHeader>
      {status === "failed" || status === "expired" ? <Setback {...report} /> : <JobTroubles jobs={jobs} />}
      {isUnderWay(report) && <Progress {...report} />}
      <Details {...report} />
      {emails.length > 0 && <Emails emails={emails} />}
    </div>
  );
}
