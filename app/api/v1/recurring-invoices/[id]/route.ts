import { recurringOperations } from "@/lib/api/operations/getting-paid";
import { route } from "@/lib/http/route";
import { deleteRecurring, updateRecurring } from "@/lib/recurring/save-recurring";

export const PATCH = route(recurringOperations.update, (context, { id, body }) =>
  updateRecurring(context, id, body),
);

export const DELETE = route(recurringOperations.delete, (context, { id }) => deleteRecurring(context, id));
