import { reportOperations } from "@/lib/server/api/operations/reports";
import { route } from "@/lib/server/http/route";
import { listReports } from "@/lib/books/reports/reports";
import { requestReport } from "@/lib/books/reports/request-report";

export const GET = route(reportOperations.list, (context, { query }) => listReports(context, query));
export const POST = route(reportOperations.request, (context, { body }) => requestReport(context, body));
