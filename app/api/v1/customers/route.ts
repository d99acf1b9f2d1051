import { customerOperations } from "@/lib/api/operations/customers";
import { createCustomer } from "@/lib/customers/create-customer";
import { listCustomers } from "@/lib/customers/list-customers";
import { route } from "@/lib/http/route";

export const GET = route(customerOperations.list, (context, { query }) => listCustomers(context, query));
export const POST = route(customerOperations.create, (context, { body }) => createCustomer(context, body));
