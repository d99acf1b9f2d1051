import { customerLinkSchema } from "@/lib/sales/customer-pages/customer-link";
import { overviewSchema } from "@/lib/books/overview/schemas";
import { pageSchema } from "@/lib/core/paging";
import {
  newRecurringSchema,
  recurringChangesSchema,
  recurringQuerySchema,
  recurringSchema,
} from "@/lib/sales/recurring/schemas";
import type { Operations } from "../operation";

export const overviewOperations = {
  get: {
    method: "GET",
    path: "/overview",
    summary: "Read what is owed, revenue by month and what needs attention",
    response: overviewSchema,
  },
} as const satisfies Operations;

export const customerLinkOperations = {
  get: {
    method: "GET",
    path: "/invoices/{id}/link",
    summary: "Read the link to the customer's page",
    response: customerLinkSchema,
  },
  open: {
    method: "PUT",
    path: "/invoices/{id}/link",
    summary: "Make that link, unless there is one",
    response: customerLinkSchema,
  },
  revoke: {
    method: "DELETE",
    path: "/invoices/{id}/link",
    summary: "Revoke that link",
    withdrawsAccess: true,
    status: 204,
  },
} as const satisfies Operations;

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
