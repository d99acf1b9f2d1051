import { openApiDocument } from "@/lib/server/api/openapi";

const document = openApiDocument();

export function GET(): Response {
  return Response.json(document);
}
