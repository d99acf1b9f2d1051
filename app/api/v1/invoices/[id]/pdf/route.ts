import { invoiceOperations } from "@/lib/api/operations/invoices";
import { fileResponse } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { getInvoicePdf } from "@/lib/invoices/get-invoice-pdf";

export const GET = route(invoiceOperations.pdf, async (context, { id }) =>
  fileResponse(await getInvoicePdf(context, id)),
);
