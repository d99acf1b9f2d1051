import { movingOperations } from "@/lib/server/api/operations/moving";
import { downloadData } from "@/lib/books/data-download/download-data";
import { route } from "@/lib/server/http/route";
import { streamResponse } from "@/lib/server/http/responses";

export const GET = route(movingOperations.downloadData, async (context) =>
  streamResponse(await downloadData(context), context.services.log),
);
