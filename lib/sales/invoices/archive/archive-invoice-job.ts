import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";
import { archiveInvoice } from "./archive-invoice";

export const archiveInvoiceJob = defineJob({
  title: "Archiving an invoice",
  lane: "quick",
  payload: z.object({ invoiceId: z.string() }),
  steps: { archive: (context, { invoiceId }) => archiveInvoice(context, invoiceId) },
});
