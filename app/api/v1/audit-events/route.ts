import { teamOperations } from "@/lib/api/operations/team";
import { listEvents } from "@/lib/audit/list-events";
import { route } from "@/lib/http/route";

export const GET = route(teamOperations.auditLog, (context, { query }) => listEvents(context, query));
