import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InvoiceView } from "@/components/invoice-page/invoice-view";
import { getCreditLinks } from "@/lib/sales/credit-notes/credited-invoice";
import { getCustomerLink } from "@/lib/sales/customer-pages/customer-link";
import { getArchiveRecord } from "@/lib/sales/invoices/archive-invoice";
import { getInvoice, getInvoiceTimeline } from "@/lib/sales/invoices/get-invoice";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { listPayments } from "@/lib/sales/payments/payments";
import { type RecordPageProps, requireRecord } from "../../page-data";

export const metadata: Metadata = { title: "Invoice" };

export default async function InvoicePage(props: RecordPageProps): Promise<ReactNode> {
  // The page refreshes until its jobs are done. Reading them first means that the rest includes their results.
  const jobs = await requireRecord(props, (context, subjectId) =>
    listJobs(context, { subjectId, limit: 20 }),
  );
  const [invoice, payments, links, timeline, archive, link] = await Promise.all([
    requireRecord(props, getInvoice),
    requireRecord(props, listPayments),
    requireRecord(props, getCreditLinks),
    requireRecord(props, getInvoiceTimeline),
    requireRecord(props, getArchiveRecord),
    requireRecord(props, getCustomerLink),
  ]);
  // The PDF shows the lines. Writing 10,000 of them into the page would hold up the server's thread.
  const withoutLines = { ...invoice, lines: [] };
  return (
    <InvoiceView
      invoice={withoutLines}
      payments={payments}
      links={links}
      timeline={timeline}
      archive={archive}
      jobs={jobs.data}
      customerUrl={link.url}
    />
  );
}
