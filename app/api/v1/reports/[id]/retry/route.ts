import { reportOperations } from "@/lib/api/operations/reports";
import { route } from "@/lib/http/route";
import { retryReport } from "@/lib/reports/retry-report";

export const POST = route(reportOperations.retry, (context, { id }) => retryReport(context, id));
