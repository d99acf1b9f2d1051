"use client";

import Link from "next/link";
import { type ReactNode, useCallback } from "react";
import type { AuditEvent } from "@/lib/accounts/audit/schemas";
import type { JobSummary } from "@/lib/platform/jobs/schemas";
import type { ArchiveRecord, StoredInvoice } from "@/lib/sales/invoices/schemas";
import { request } from "../api";
import { formatCount, formatDate } from "../format";
import { StatusBadge } from "../invoice-list/status-badge";
import { JobErrorNotices } from "../outbox/job-notices";
import { RepeatDialog } from "../recurring/repeat-dialog";
import { Can } from "../shell/can";
import { Card, FactList } from "../ui/card";
import { DownloadButton } from "../ui/download-button";
import { Notice } from "../ui/notice";
import { PageHeader } from "../ui/page-header";
import { PdfViewer } from "../ui/pdf-viewer";
import { BalanceCard, type BalanceCardProps, DocumentLink } from "./balance-card";
import { FaultList } from "./faults";
import { DraftActions, DuplicateButton } from "./invoice-actions";
import { ArchiveCard, CustomerLinkCard, EInvoiceCard } from "./invoice-cards";
import { SendDialog } from "./send-dialog";
import { Timeline } from "./timeline";
import { TotalsTable } from "./totals";

interface InvoiceViewProps extends BalanceCardProps {
  invoice: StoredInvoice;
  timeline: AuditEvent[];
  archive: ArchiveRecord | null;
  jobs: JobSummary[];
  customerUrl: string | null;
}

function SummaryCard({ invoice, links }: Pick<InvoiceViewProps, "invoice" | "links">): ReactNode {
  const { buyer, customerId, issueDate, dueDate, buyerReference, precedingInvoice } = invoice;
  const term = invoice.type === "invoice" ? invoice.paymentTermDays : undefined;
  const customer = customerId ? (
    <Link href={`/customers/${customerId}`} className="link">
      {buyer.name}
    </Link>
  ) : (
    buyer.name
  );
  return (
    <Card title="Summary">
      <FactList
        facts={[
          ["Customer", customer],
          ["Issue date", issueDate ? formatDate(issueDate) : "The day of finalizing"],
          ["Due date", dueDate && formatDate(dueDate)],
          ["Payment term", !dueDate && term !== undefined && formatCount(term, "day")],
          ["Reference", buyerReference],
          [
            "Corrects",
            links.creditedInvoice ? <DocumentLink {...links.creditedInvoice} /> : precedingInvoice?.number,
          ],
        ]}
      />
      <hr />
      <TotalsTable {...invoice} taxCurrencyCode={invoice.taxCurrency?.code} />
    </Card>
  );
}

export function InvoiceView({
  invoice,
  payments,
  links,
  timeline,
  archive,
  jobs,
  customerUrl,
}: InvoiceViewProps): ReactNode {
  const { id, type, number } = invoice;
  const isDraft = number === null;
  const path = `/invoices/${id}/pdf`;
  const loadPdf = useCallback((signal: AbortSignal) => request("GET", path, undefined, { signal }), [path]);

  return (
    <>
      <PageHeader
        title={`${type === "invoice" ? "Invoice" : "Credit note"} ${number ?? ""}`.trim()}
        badge={<StatusBadge {...invoice} />}
        back={{ href: "/invoices", label: "Invoices" }}
      >
        {type === "invoice" && (
          <Can do="write">
            <DuplicateButton invoiceId={id} />
            <RepeatDialog invoiceId={id} />
          </Can>
        )}
        <DownloadButton path={path}>Download PDF</DownloadButton>
        <Can do="write">{isDraft ? <DraftActions draft={invoice} /> : <SendDialog invoiceId={id} />}</Can>
      </PageHeader>
      <JobErrorNotices jobs={jobs} />
      {invoice.cautions.length > 0 && (
        <Notice tone="warning">
          <FaultList faults={invoice.cautions} />
        </Notice>
      )}
      <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-[minmax(0,1fr)_21rem]">
        <PdfViewer key={number ?? invoice.version} label="The document" load={loadPdf} />
        <div className="grid grid-cols-1 gap-4">
          <BalanceCard invoice={invoice} payments={payments} links={links} />
          <SummaryCard invoice={invoice} links={links} />
          <EInvoiceCard invoice={invoice} />
          {!isDraft && <CustomerLinkCard invoiceId={id} url={customerUrl} />}
          <Card title="Timeline">
            <Timeline events={timeline} />
          </Card>
          {!isDraft && <ArchiveCard id={invoice.id} record={archive} />}
        </div>
      </div>
    </>
  );
}
