import { teamOperations } from "@/lib/server/api/operations/team";
import { listEvents } from "@/lib/accounts/audit/list-events";
import { route } from "@/lib/server/http/route";

export const GET = route(teamOperations.auditLog, (context, { query }) => listEvents(context, query));
