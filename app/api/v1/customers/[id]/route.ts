import { customerOperations } from "@/lib/server/api/operations/customers";
import { getCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { route } from "@/lib/server/http/route";

export const GET = route(customerOperations.get, (context, { id }) => getCustomer(context, id));
export const PATCH = route(customerOperations.update, (context, { id, body }) =>
  updateCustomer(context, id, body),
);
export const DELETE = route(customerOperations.archive, (context, { id }) =>
  updateCustomer(context, id, { archived: true }),
);
