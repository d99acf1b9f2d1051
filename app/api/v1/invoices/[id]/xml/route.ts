import { invoiceOperations } from "@/lib/api/operations/invoices";
import { fileResponse } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { getInvoiceXml } from "@/lib/invoices/get-invoice-xml";

export const GET = route(invoiceOperations.xml, async (context, { id, query }) =>
  fileResponse(await getInvoiceXml(context, id, query.format)),
);
