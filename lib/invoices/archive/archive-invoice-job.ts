import { z } from "zod";
import { defineJob } from "@/lib/jobs/define-job";
import { loadIssued } from "../load-invoice";
import { archiveInvoice, originalFormatsOf } from "./archive-invoice";

export const archiveInvoiceJob = defineJob({
  title: "Archiving an invoice",
  lane: "quick",
  payload: z.object({ invoiceId: z.string() }),
  steps: {
    async archive(context, { invoiceId }) {
      const invoice = await context.transaction((tx) => loadIssued(tx, context, invoiceId));
      for (const format of originalFormatsOf(invoice)) await archiveInvoice(context, invoiceId, format);
    },
  },
});
