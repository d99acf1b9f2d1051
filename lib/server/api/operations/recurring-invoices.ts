import { pageSchema } from "@/lib/core/paging";
import {
  newRecurringSchema,
  recurringChangesSchema,
  recurringQuerySchema,
  recurringSchema,
} from "@/lib/sales/recurring/schemas";
import type { Operations } from "../operation";

export const recurringOperations = {
  list: {
    method: "GET",
    path: "/recurring-invoices",
    summary: "List recurring invoices",
    query: recurringQuerySchema,
    response: pageSchema(recurringSchema),
  },
  create: {
    method: "POST",
    path: "/recurring-invoices",
    summary: "Repeat an invoice on a schedule",
    body: newRecurringSchema,
    status: 201,
    response: recurringSchema,
  },
  update: {
    method: "PATCH",
    path: "/recurring-invoices/{id}",
    summary: "Change, pause or resume a recurring invoice",
    body: recurringChangesSchema,
    response: recurringSchema,
  },
  delete: {
    method: "DELETE",
    path: "/recurring-invoices/{id}",
    summary: "Stop a recurring invoice for good",
    status: 204,
  },
} as const satisfies Operations;
