import { exportOperations } from "@/lib/api/operations/exports";
import { getMapping } from "@/lib/exports/get-mapping";
import { updateMapping } from "@/lib/exports/update-mapping";
import { route } from "@/lib/http/route";

export const GET = route(exportOperations.getMapping, getMapping);

export const PATCH = route(exportOperations.updateMapping, (context, { body }) =>
  updateMapping(context, body),
);
