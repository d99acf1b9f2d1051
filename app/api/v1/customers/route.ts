import { customerOperations } from "@/lib/server/api/operations/customers";
import { createCustomer, listCustomers } from "@/lib/directory/customers/customers";
import { route } from "@/lib/server/http/route";

export const GET = route(customerOperations.list, (context, { query }) => listCustomers(context, query));
export const POST = route(customerOperations.create, (context, { body }) => createCustomer(context, body));
