import { reportOperations } from "@/lib/server/api/operations/reports";
import { route } from "@/lib/server/http/route";
import { sendStatement } from "@/lib/books/reports/email-report";

export const POST = route(reportOperations.send, (context, { id, body }) => sendStatement(context, id, body));
