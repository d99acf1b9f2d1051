import { jobOperations } from "@/lib/server/api/operations/jobs";
import { route } from "@/lib/server/http/route";
import { listJobs } from "@/lib/platform/jobs/list-jobs";

export const GET = route(jobOperations.list, (context, { query }) => listJobs(context, query));
