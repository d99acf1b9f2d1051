import { invoiceOperations } from "@/lib/api/operations/invoices";
import { fileResponse } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { renderFile } from "@/lib/invoices/render-file";

export const POST = route(invoiceOperations.render, async ({ services, organizationId }, { body, query }) =>
  fileResponse(await renderFile(services, organizationId, body, query.format)),
);
