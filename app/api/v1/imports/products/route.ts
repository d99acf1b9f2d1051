import { movingOperations } from "@/lib/api/operations/moving";
import { route } from "@/lib/http/route";
import { importFile } from "@/lib/imports/import-file";
import { PRODUCTS } from "@/lib/imports/kinds/products";

export const POST = route(movingOperations.importProducts, (context, { body, query }) =>
  importFile(context, PRODUCTS, body, query),
);
