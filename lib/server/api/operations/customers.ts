import {
  customerChangesSchema,
  customerQuerySchema,
  customerSchema,
  newCustomerSchema,
} from "@/lib/directory/customers/schemas";
import { pageSchema } from "@/lib/core/paging";
import type { Operations } from "../operation";

export const customerOperations = {
  list: {
    method: "GET",
    path: "/customers",
    summary: "List customers by name",
    query: customerQuerySchema,
    response: pageSchema(customerSchema),
  },
  create: {
    method: "POST",
    path: "/customers",
    summary: "Add a customer",
    body: newCustomerSchema,
    status: 201,
    response: customerSchema,
  },
  get: { method: "GET", path: "/customers/{id}", summary: "Read a customer", response: customerSchema },
  update: {
    method: "PATCH",
    path: "/customers/{id}",
    summary: "Change a customer, and their drafts with them",
    body: customerChangesSchema,
    response: customerSchema,
  },
  archive: {
    method: "DELETE",
    path: "/customers/{id}",
    summary: "Archive a customer, which hides them and deletes nothing",
    response: customerSchema,
  },
} as const satisfies Operations;
