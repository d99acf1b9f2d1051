import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { fileResponse } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { renderFile } from "@/lib/sales/invoices/invoice-files";

export const POST = route(invoiceOperations.render, async ({ services, organizationId }, { body, query }) =>
  fileResponse(await renderFile(services, organizationId, body, query.format)),
);
