import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { fileResponse } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";

export const GET = route(invoiceOperations.pdf, async (context, { id }) =>
  fileResponse(await getInvoicePdf(context, id)),
);
