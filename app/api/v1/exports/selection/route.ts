import { exportOperations } from "@/lib/server/api/operations/exports";
import { exportSelection } from "@/lib/books/exports/export-accounting";
import { route } from "@/lib/server/http/route";
import { streamResponse } from "@/lib/server/http/responses";

export const POST = route(exportOperations.selection, async (context, { body }) =>
  streamResponse(await exportSelection(context, body.invoiceIds), context.services.log),
);
