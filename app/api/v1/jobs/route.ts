import { jobOperations } from "@/lib/api/operations/jobs";
import { route } from "@/lib/http/route";
import { listJobs } from "@/lib/jobs/list-jobs";

export const GET = route(jobOperations.list, (context, { query }) => listJobs(context, query));
