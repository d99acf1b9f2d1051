import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { fileResponse } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { previewDraft } from "@/lib/sales/invoices/drafts";

export const POST = route(invoiceOperations.preview, async (context, { body }) =>
  fileResponse(await previewDraft(context, body)),
);
