import { jobOperations } from "@/lib/api/operations/jobs";
import { route } from "@/lib/http/route";
import { retryJob } from "@/lib/jobs/settle-failed-job";

export const POST = route(jobOperations.retry, (context, { id }) => retryJob(context, id));
