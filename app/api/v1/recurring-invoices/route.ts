import { recurringOperations } from "@/lib/api/operations/getting-paid";
import { route } from "@/lib/http/route";
import { listRecurring } from "@/lib/recurring/list-recurring";
import { createRecurring } from "@/lib/recurring/save-recurring";

export const GET = route(recurringOperations.list, (context, { query }) => listRecurring(context, query));

export const POST = route(recurringOperations.create, (context, { body }) => createRecurring(context, body));
