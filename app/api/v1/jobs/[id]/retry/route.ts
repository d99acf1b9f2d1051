import { jobOperations } from "@/lib/server/api/operations/jobs";
import { route } from "@/lib/server/http/route";
import { retryJob } from "@/lib/platform/jobs/retry-job";

export const POST = route(jobOperations.retry, (context, { id }) => retryJob(context, id));
