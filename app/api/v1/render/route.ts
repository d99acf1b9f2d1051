import { invoiceOperations } from "@/lib/api/operations/invoices";
import { takeBrandedSnapshot } from "@/lib/branding/branded-snapshot";
import { fileResponse } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { renderDocument } from "@/lib/invoices/render-document";

export const POST = route(invoiceOperations.render, async ({ services }, { body, query }) =>
  fileResponse(await renderDocument(services.renderer, await takeBrandedSnapshot(body), query.format)),
);
