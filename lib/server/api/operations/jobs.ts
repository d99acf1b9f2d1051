import { jobQuerySchema, jobSchema } from "@/lib/platform/jobs/schemas";
import { pageSchema } from "@/lib/core/paging";
import type { Operations } from "../operation";

export const jobOperations = {
  list: {
    method: "GET",
    path: "/jobs",
    summary: "List background work that is pending or has failed",
    query: jobQuerySchema,
    response: pageSchema(jobSchema),
  },
  retry: { method: "POST", path: "/jobs/{id}/retry", summary: "Try a failed job again", response: jobSchema },
  dismiss: { method: "DELETE", path: "/jobs/{id}", summary: "Dismiss a failed job", response: jobSchema },
} as const satisfies Operations;
