import { jobOperations } from "@/lib/api/operations/jobs";
import { route } from "@/lib/http/route";
import { dismissJob } from "@/lib/jobs/settle-failed-job";

export const DELETE = route(jobOperations.dismiss, (context, { id }) => dismissJob(context, id));
