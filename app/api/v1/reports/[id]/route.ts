import { reportOperations } from "@/lib/server/api/operations/reports";
import { route } from "@/lib/server/http/route";
import { getReport } from "@/lib/books/reports/reports";

export const GET = route(reportOperations.get, (context, { id }) => getReport(context, id));
