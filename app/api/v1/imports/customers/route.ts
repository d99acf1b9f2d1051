import { movingOperations } from "@/lib/api/operations/moving";
import { route } from "@/lib/http/route";
import type { ReadFile } from "@/lib/imports/file/read-file";
import { importFile } from "@/lib/imports/import-file";
import { CUSTOMERS } from "@/lib/imports/kinds/customers";

export const POST = route(
  movingOperations.importCustomers,
  (context, { query }, file: ReadFile) => importFile(context, CUSTOMERS, file, query),
  ({ services, organizationId }, { body, query }) =>
    services.uploadReader.read(organizationId, { bytes: body, glossary: CUSTOMERS.glossary, query }),
);
