import { movingOperations } from "@/lib/api/operations/moving";
import { downloadData } from "@/lib/data-download/download-data";
import { route } from "@/lib/http/route";
import { streamResponse } from "@/lib/http/stream-response";

export const GET = route(movingOperations.downloadData, async (context) =>
  streamResponse(await downloadData(context), context.services.log),
);
