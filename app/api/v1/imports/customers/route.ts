import { movingOperations } from "@/lib/server/api/operations/moving";
import { route } from "@/lib/server/http/route";
import type { ReadFile } from "@/lib/directory/imports/file/read-file";
import { importFile } from "@/lib/directory/imports/import-file";
import { CUSTOMERS } from "@/lib/directory/imports/kinds/customers";

export const POST = route(
  movingOperations.importCustomers,
  (context, { query }, file: ReadFile) => importFile(context, CUSTOMERS, file, query),
  ({ services, organizationId }, { body, query }) =>
    services.uploadReader.read(organizationId, { bytes: body, glossary: CUSTOMERS.glossary, query }),
);
