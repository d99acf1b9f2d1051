import { productOperations } from "@/lib/server/api/operations/products";
import { route } from "@/lib/server/http/route";
import { getProduct } from "@/lib/directory/products/get-product";
import { updateProduct } from "@/lib/directory/products/update-product";

export const GET = route(productOperations.get, (context, { id }) => getProduct(context, id));
export const PATCH = route(productOperations.update, (context, { id, body }) =>
  updateProduct(context, id, body),
);
export const DELETE = route(productOperations.archive, (context, { id }) =>
  updateProduct(context, id, { archived: true }),
);
