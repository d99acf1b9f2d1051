import { reportOperations } from "@/lib/api/operations/reports";
import { route } from "@/lib/http/route";
import { getReport } from "@/lib/reports/get-report";

export const GET = route(reportOperations.get, (context, { id }) => getReport(context, id));
