import { invoiceOperations } from "@/lib/api/operations/invoices";
import { takeCheckedSnapshot } from "@/lib/document/snapshot";
import { fileResponse } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { renderDocument } from "@/lib/invoices/render-document";

export const POST = route(invoiceOperations.render, async ({ services }, { body, query }) =>
  fileResponse(await renderDocument(services.renderer, takeCheckedSnapshot(body), query.format)),
);
