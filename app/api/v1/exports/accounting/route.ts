import { exportOperations } from "@/lib/api/operations/exports";
import { exportAccounting } from "@/lib/exports/export-accounting";
import { route } from "@/lib/http/route";
import { streamResponse } from "@/lib/http/stream-response";

export const GET = route(exportOperations.accounting, async (context, { query }) =>
  streamResponse(await exportAccounting(context, query), context.services.log),
);
