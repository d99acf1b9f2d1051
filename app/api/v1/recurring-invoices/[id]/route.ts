import { recurringOperations } from "@/lib/server/api/operations/recurring-invoices";
import { route } from "@/lib/server/http/route";
import { deleteRecurring, updateRecurring } from "@/lib/sales/recurring/recurring-invoices";

export const PATCH = route(recurringOperations.update, (context, { id, body }) =>
  updateRecurring(context, id, body),
);

export const DELETE = route(recurringOperations.delete, (context, { id }) => deleteRecurring(context, id));
