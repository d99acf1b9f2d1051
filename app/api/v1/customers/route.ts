import { customerOperations } from "@/lib/server/api/operations/customers";
import { createCustomer } from "@/lib/directory/customers/create-customer";
import { listCustomers } from "@/lib/directory/customers/list-customers";
import { route } from "@/lib/server/http/route";

export const GET = route(customerOperations.list, (context, { query }) => listCustomers(context, query));
export const POST = route(customerOperations.create, (context, { body }) => createCustomer(context, body));
