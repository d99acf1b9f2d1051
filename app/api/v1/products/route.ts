import { productOperations } from "@/lib/server/api/operations/products";
import { route } from "@/lib/server/http/route";
import { createProduct, listProducts } from "@/lib/directory/products/products";

export const GET = route(productOperations.list, (context, { query }) => listProducts(context, query));
export const POST = route(productOperations.create, (context, { body }) => createProduct(context, body));
