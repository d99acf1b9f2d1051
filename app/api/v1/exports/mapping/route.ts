import { exportOperations } from "@/lib/server/api/operations/exports";
import { getMapping, updateMapping } from "@/lib/books/exports/mapping";
import { route } from "@/lib/server/http/route";

export const GET = route(exportOperations.getMapping, getMapping);

export const PATCH = route(exportOperations.updateMapping, (context, { body }) =>
  updateMapping(context, body),
);
