import { movingOperations } from "@/lib/api/operations/moving";
import { route } from "@/lib/http/route";
import type { ReadFile } from "@/lib/imports/file/read-file";
import { importFile } from "@/lib/imports/import-file";
import { PRODUCTS } from "@/lib/imports/kinds/products";

export const POST = route(
  movingOperations.importProducts,
  (context, { query }, file: ReadFile) => importFile(context, PRODUCTS, file, query),
  ({ services, organizationId }, { body, query }) =>
    services.uploadReader.read(organizationId, { bytes: body, glossary: PRODUCTS.glossary, query }),
);
