import { recurringOperations } from "@/lib/server/api/operations/recurring-invoices";
import { route } from "@/lib/server/http/route";
import { createRecurring, listRecurring } from "@/lib/sales/recurring/recurring-invoices";

export const GET = route(recurringOperations.list, (context, { query }) => listRecurring(context, query));

export const POST = route(recurringOperations.create, (context, { body }) => createRecurring(context, body));
