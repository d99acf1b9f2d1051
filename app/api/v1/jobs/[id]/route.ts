import { jobOperations } from "@/lib/server/api/operations/jobs";
import { route } from "@/lib/server/http/route";
import { dismissJob } from "@/lib/platform/jobs/retry-job";

export const DELETE = route(jobOperations.dismiss, (context, { id }) => dismissJob(context, id));
