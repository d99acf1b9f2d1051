import type { UploadContent } from "@/lib/platform/files/upload/read-upload";
import { importFile } from "@/lib/directory/imports/import-file";
import { CUSTOMERS } from "@/lib/directory/imports/kinds/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { movingOperations } from "@/lib/server/api/operations/moving";
import { route } from "@/lib/server/http/route";

export const POST = route(
  movingOperations.importCustomers,
  // The drafts of a customer that the file changes follow it, as after any other change.
  (context, { query }, file: UploadContent) =>
    importFile(context, { ...CUSTOMERS, update: updateCustomer }, file, query),
  ({ services, organizationId }, { body, query }) =>
    services.uploadReader.read(organizationId, { bytes: body, glossary: CUSTOMERS.glossary, query }),
);
