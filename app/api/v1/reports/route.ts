import { reportOperations } from "@/lib/api/operations/reports";
import { route } from "@/lib/http/route";
import { listReports } from "@/lib/reports/list-reports";
import { requestReport } from "@/lib/reports/request-report";

export const GET = route(reportOperations.list, (context, { query }) => listReports(context, query));
export const POST = route(reportOperations.request, (context, { body }) => requestReport(context, body));
