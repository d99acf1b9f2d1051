import { movingOperations } from "@/lib/server/api/operations/moving";
import { route } from "@/lib/server/http/route";
import type { UploadContent } from "@/lib/platform/files/upload/read-upload";
import { importFile } from "@/lib/directory/imports/import-file";
import { PRODUCTS } from "@/lib/directory/imports/kinds/products";

export const POST = route(
  movingOperations.importProducts,
  (context, { query }, file: UploadContent) => importFile(context, PRODUCTS, file, query),
  ({ services, organizationId }, { body, query }) =>
    services.uploadReader.read(organizationId, { bytes: body, glossary: PRODUCTS.glossary, query }),
);
