import { productOperations } from "@/lib/server/api/operations/products";
import { route } from "@/lib/server/http/route";
import { getProduct, updateProduct } from "@/lib/directory/products/products";

export const GET = route(productOperations.get, (context, { id }) => getProduct(context, id));
export const PATCH = route(productOperations.update, (context, { id, body }) =>
  updateProduct(context, id, body),
);
export const DELETE = route(productOperations.archive, (context, { id }) =>
  updateProduct(context, id, { archived: true }),
);
