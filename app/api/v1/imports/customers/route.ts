import { movingOperations } from "@/lib/api/operations/moving";
import { route } from "@/lib/http/route";
import { importFile } from "@/lib/imports/import-file";
import { CUSTOMERS } from "@/lib/imports/kinds/customers";

export const POST = route(movingOperations.importCustomers, (context, { body, query }) =>
  importFile(context, CUSTOMERS, body, query),
);
