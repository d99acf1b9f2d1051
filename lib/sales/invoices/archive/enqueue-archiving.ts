import { z } from "zod";
import type { Queryable } from "@/db/client";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { jobType } from "@/lib/platform/jobs/define-job";

export const ARCHIVE_INVOICE_JOB = jobType("archive-invoice", z.object({ invoiceId: z.string() }));

export function enqueueArchiving(
  tx: Queryable,
  owner: { organizationId: string },
  invoiceId: string,
): Promise<void> {
  return enqueueJob(tx, owner, { type: ARCHIVE_INVOICE_JOB, payload: { invoiceId }, subjectId: invoiceId });
}
