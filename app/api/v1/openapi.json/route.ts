import { openApiDocument } from "@/lib/api/openapi";

const document = openApiDocument();

export function GET(): Response {
  return Response.json(document);
}
