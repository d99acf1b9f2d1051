import { reportOperations } from "@/lib/server/api/operations/reports";
import { route } from "@/lib/server/http/route";
import { retryReport } from "@/lib/books/reports/reports";

export const POST = route(reportOperations.retry, (context, { id }) => retryReport(context, id));
