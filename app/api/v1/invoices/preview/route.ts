import { invoiceOperations } from "@/lib/api/operations/invoices";
import { fileResponse } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { previewDraft } from "@/lib/invoices/drafts/preview-draft";

export const POST = route(invoiceOperations.preview, async (context, { body }) =>
  fileResponse(await previewDraft(context, body)),
);
