import { exportOperations } from "@/lib/server/api/operations/exports";
import { exportAccounting } from "@/lib/books/exports/export-accounting";
import { route } from "@/lib/server/http/route";
import { streamResponse } from "@/lib/server/http/responses";

export const GET = route(exportOperations.accounting, async (context, { query }) =>
  streamResponse(await exportAccounting(context, query), context.services.log),
);
