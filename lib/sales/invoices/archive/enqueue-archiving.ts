import type { Queryable } from "@/db/client";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";

export function enqueueArchiving(
  tx: Queryable,
  owner: { organizationId: string },
  invoiceId: string,
): Promise<void> {
  return enqueueJob(tx, owner, { name: "archive-invoice", payload: { invoiceId }, subjectId: invoiceId });
}
