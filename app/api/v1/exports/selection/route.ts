import { exportOperations } from "@/lib/api/operations/exports";
import { exportSelection } from "@/lib/exports/export-selection";
import { route } from "@/lib/http/route";
import { streamResponse } from "@/lib/http/stream-response";

export const POST = route(exportOperations.selection, async (context, { body }) =>
  streamResponse(await exportSelection(context, body.invoiceIds), context.services.log),
);
