import { customerOperations } from "@/lib/api/operations/customers";
import { getCustomer } from "@/lib/customers/get-customer";
import { updateCustomer } from "@/lib/customers/update-customer";
import { route } from "@/lib/http/route";

export const GET = route(customerOperations.get, (context, { id }) => getCustomer(context, id));
export const PATCH = route(customerOperations.update, (context, { id, body }) =>
  updateCustomer(context, id, body),
);
export const DELETE = route(customerOperations.archive, (context, { id }) =>
  updateCustomer(context, id, { archived: true }),
);
