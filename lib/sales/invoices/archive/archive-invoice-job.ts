import { defineJob } from "@/lib/platform/jobs/define-job";
import { archiveInvoice } from "../archive-invoice";
import { ARCHIVE_INVOICE_JOB } from "./enqueue-archiving";

export const archiveInvoiceJob = defineJob({
  type: ARCHIVE_INVOICE_JOB,
  title: "Archiving an invoice",
  lane: "quick",
  runsWhileSuspended: true,
  steps: { archive: (context, { invoiceId }) => archiveInvoice(context, invoiceId) },
});
