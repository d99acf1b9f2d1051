import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { route } from "@/lib/server/http/route";
import { getInvoiceTimeline } from "@/lib/sales/invoices/get-invoice";

export const GET = route(invoiceOperations.timeline, async (context, { id }) => ({
  data: await getInvoiceTimeline(context, id),
}));
