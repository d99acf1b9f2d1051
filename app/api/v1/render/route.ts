import { invoiceOperations } from "@/lib/api/operations/invoices";
import { fileResponse } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { renderInvoiceFile } from "@/lib/invoices/render-invoice-file";

export const POST = route(invoiceOperations.render, async ({ services }, { body, query }) =>
  fileResponse(await renderInvoiceFile(services.renderer, body, query.format)),
);
