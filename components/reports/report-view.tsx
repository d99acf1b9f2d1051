"use client";

import { Download, RotateCw, Send } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Email } from "@/lib/accounts/outbox/schemas";
import type { Report } from "@/lib/books/reports/schemas";
import { ArveError } from "@/lib/core/errors";
import type { JobSummary } from "@/lib/platform/jobs/schemas";
import { api } from "../api";
import { Form, Submit } from "../form/form";
import { withRecipients } from "../form/form-values";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { formatCount, formatSize } from "../format";
import { EmailStatusBadge, NoProviderNotice } from "../outbox/email-status";
import { JobErrorNotices } from "../outbox/job-notices";
import { Can } from "../shell/can";
import { Instant, useOrganization } from "../shell/organization";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { Card, FactList } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { PageHeader } from "../ui/page-header";
import { formatReportPeriod, isUnderWay, reportName, ReportStatusBadge } from "./report-status";

interface SendProps {
  reportId: string;
  /** The customer's address, if they have one. */
  to: string | undefined;
}

function SendForm({ reportId, to = "", close }: SendProps & { close(): void }): ReactNode {
  const { sendsMail } = useOrganization();
  const form = useForm({ to, cc: "" });
  return (
    <Form
      form={form}
      onSubmit={() => api("POST", `/reports/${reportId}/send`, withRecipients(form.values)).then(close)}
    >
      <NoProviderNotice />
      <TextField path="to" label="To" hint="Put commas between addresses." />
      <TextField path="cc" label="Cc" />
      <Submit>{sendsMail ? "Send the statement" : "Keep in the outbox"}</Submit>
    </Form>
  );
}

function SendStatement(props: SendProps): ReactNode {
  return (
    <Can do="write">
      <Dialog
        trigger={<Button icon={<Send />}>Send</Button>}
        title="Send the statement"
        description="It is attached to a short email in the customer's language."
      >
        {(close) => <SendForm {...props} close={close} />}
      </Dialog>
    </Can>
  );
}

interface ReportViewProps {
  report: Report;
  jobs: JobSummary[];
  emails: Email[];
  customerEmail: string | undefined;
}

/** The link is asked for at the click, since one from when the page was opened may have run out. */
async function downloadReport(id: string): Promise<void> {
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

function RetryNotice({ id, status, cause }: Report): ReactNode {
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

function ReportDetails({
  customerId,
  customerName,
  requestedBy,
  createdAt,
  file,
  reused,
}: Report): ReactNode {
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
      <FactList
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
            <EmailStatusBadge {...email} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function ReportView({ report, jobs, emails, customerEmail }: ReportViewProps): ReactNode {
  const { id, kind, status, notify } = report;
  return (
    <div className="grid max-w-3xl grid-cols-1 gap-6">
      <PageHeader
        title={reportName(report)}
        badge={<ReportStatusBadge {...report} />}
        description={formatReportPeriod(report)}
        back={{ href: "/reports", label: "Reports" }}
      >
        {status === "ready" && kind === "statement" && <SendStatement reportId={id} to={customerEmail} />}
        {status === "ready" && (
          <ActionButton variant="primary" icon={<Download />} action={() => downloadReport(id)}>
            Download
          </ActionButton>
        )}
      </PageHeader>
      {status === "failed" || status === "expired" ? (
        <RetryNotice {...report} />
      ) : (
        <JobErrorNotices jobs={jobs} />
      )}
      {isUnderWay(report) && <Progress {...report} />}
      {!notify && emails.length === 0 && (isUnderWay(report) || status === "ready") && (
        <Notice tone="neutral">
          No email will come about this report, so download it here. Either none was asked for, or the day’s
          limit on such emails was reached.
        </Notice>
      )}
      <ReportDetails {...report} />
      {emails.length > 0 && <Emails emails={emails} />}
    </div>
  );
}
