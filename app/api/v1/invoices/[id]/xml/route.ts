import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { fileResponse } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { getInvoiceXml } from "@/lib/sales/invoices/invoice-files";

export const GET = route(invoiceOperations.xml, async (context, { id, query }) =>
  fileResponse(await getInvoiceXml(context, id, query.format)),
);
