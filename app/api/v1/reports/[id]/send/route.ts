import { reportOperations } from "@/lib/api/operations/reports";
import { route } from "@/lib/http/route";
import { sendStatement } from "@/lib/reports/send-statement";

export const POST = route(reportOperations.send, (context, { id, body }) => sendStatement(context, id, body));
