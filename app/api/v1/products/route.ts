import { productOperations } from "@/lib/api/operations/products";
import { route } from "@/lib/http/route";
import { createProduct } from "@/lib/products/create-product";
import { listProducts } from "@/lib/products/list-products";

export const GET = route(productOperations.list, (context, { query }) => listProducts(context, query));
export const POST = route(productOperations.create, (context, { body }) => createProduct(context, body));
